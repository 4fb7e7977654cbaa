import type { FluxMass } from '../fem/flux-mass';
import { divergenceFunctions, fluxDimension, sideMoment } from '../fem/raviart-thomas';
import { range } from '../fem/table';
import { DenseCholesky } from '../linalg/dense-cholesky';

/**
 * The mixed problem of one triangle, for a trace λ on its sides: (K⁻¹σ, v) − (ū, div v) + ⟨λ, v·n⟩ = 0, div σ = Πf.
 *
 * The source fixes the coefficients of the functions that have a divergence. Once the lowest function of side 0 is
 * subtracted from those of sides 1 and 2, all the others have none, and their coefficients solve a definite system.
 * Traces have Legendre's coefficient m of side i at 3m + i.
 */
export class MixedElement {
  /** σ, as `solve` leaves it. */
  readonly flux: Float64Array;
  /** The function that each coefficient of a trace meets. */
  readonly onSides: Int32Array;
  /** The function whose divergence is φ_j/|T|, for each of Dubiner's φ_j. */
  private readonly sourced: Int32Array;
  private readonly solenoidal: Int32Array;
  private readonly fillMass: FluxMass;
  private readonly mass: Float64Array;
  private readonly system: DenseCholesky;
  private readonly unitTrace: Float64Array;

  constructor(degree: number, fillMass: FluxMass) {
    const size = fluxDimension(degree);
    this.fillMass = fillMass;
    this.flux = new Float64Array(size);
    this.mass = new Float64Array(size * size);
    this.onSides = Int32Array.from(range(3 * degree + 3), (k) => sideMoment(Math.floor(k / 3), k % 3));
    this.sourced = divergenceFunctions(degree).with(0, 0);
    this.solenoidal = Int32Array.from(range(size).filter((i) => !this.sourced.includes(i)));
    this.system = new DenseCholesky(this.solenoidal.length);
    this.unitTrace = new Float64Array(this.onSides.length);
  }

  moveTo(triangle: number): void {
    const { mass, solenoidal, system } = this;
    const size = this.flux.length;
    this.fillMass(triangle, mass);
    for (let side = 1; side < 3; side++) {
      for (let j = 0; j < size; j++) mass[side * size + j] -= mass[j];
      for (let i = 0; i < size; i++) mass[i * size + side] -= mass[i * size];
    }
    const n = solenoidal.length;
    for (let i = 0; i < n; i++)
      for (let j = 0; j <= i; j++) system.matrix[i * n + j] = mass[solenoidal[i] * size + solenoidal[j]];
    system.factorize();
  }

  /** The definite matrix that takes λ to the moments of −σ·n, without a source. */
  condense(block: Float64Array): void {
    const { onSides, unitTrace, flux } = this;
    const n = onSides.length;
    for (let j = 0; j < n; j++) {
      unitTrace[j] = 1;
      this.solve(unitTrace, null);
      unitTrace[j] = 0;
      for (let i = 0; i < n; i++) block[i * n + j] = -flux[onSides[i]];
    }
  }

  /** `moments` has (f, φ_j), or is null for no source. `potential` receives ū. */
  solve(trace: Float64Array, moments: Float64Array | null, potential?: Float64Array): void {
    const { flux, mass, onSides, solenoidal, sourced, system } = this;
    const size = flux.length;
    // The load is gathered in the places of the unknowns that it will give way to.
    for (let i = 0; i < size; i++) flux[i] = 0;
    for (let k = 1; k < onSides.length; k++) flux[onSides[k]] = (k < 3 ? trace[0] : 0) - trace[k];
    for (let i = 0; i < solenoidal.length; i++) {
      let load = flux[solenoidal[i]];
      if (moments)
        for (let j = 0; j < sourced.length; j++) load -= mass[solenoidal[i] * size + sourced[j]] * moments[j];
      system.vector[i] = load;
    }
    system.solve();
    for (let i = 0; i < solenoidal.length; i++) flux[solenoidal[i]] = system.vector[i];
    if (moments) for (let j = 0; j < sourced.length; j++) flux[sourced[j]] = moments[j];

    for (let j = 0; potential && j < sourced.length; j++) {
      let sum = 0;
      for (let i = 0; i < size; i++) sum += mass[sourced[j] * size + i] * flux[i];
      potential[j] = sum + (j === 0 ? trace[0] : 0);
    }
    flux[0] -= flux[1] + flux[2];
  }
}
