import type { Conductivity } from '../data/conductivity';
import type { Residual } from '../data/residual';
import { dimension } from '../fem/dubiner';
import {
  curlFunctions,
  fluxDimension,
  sideMoment,
  toReferenceFlux,
  zeroFlux,
  type RaviartThomasField,
} from '../fem/raviart-thomas';
import { sideHatTable } from '../fem/reference';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import type { Mesh } from '../mesh/mesh';
import { cornerTables, type CornerTables } from './equilibration-tables';
import { PatchProblem } from './patch-problem';

/**
 * σ_h = Σ_a σ_a, where σ_a ∈ RT_p on the patch of a minimizes ‖K^−½(σ_a − ψ_a τ)‖ subject to
 * div σ_a = Π_p(ψ_a f + ∇ψ_a·τ) and σ_a·n = −Π_p(ψ_a g) (Dolejší, Ern and Vohralík 2015). It needs a
 * residual that vanishes for the hat function of every vertex off the Dirichlet sides.
 *
 * A walk round a gives one flux that meets the constraints. All others differ from it by the curl of a stream
 * function of degree p + 1, and the best of those solves a small definite system (Cai, Cai and Zhang 2020).
 */
export class Equilibration {
  readonly patch: PatchProblem;
  /**
   * What the last patch could not balance, which is the residual of its hat function: round-off for a Galerkin
   * solution. It is taken from the divergence evenly, as a Lagrange multiplier would.
   */
  imbalance = 0;
  /** Σ imbalance² / K over the patches since `reconstruct` began: the energy that it takes, roughly. */
  imbalanceEnergy = 0;
  private readonly mesh: Mesh;
  private readonly conductivity: Conductivity;
  private readonly map: AffineMap;
  /** The coefficients of σ_a on each triangle of the fan. */
  private fluxes = new Float64Array(0);
  /** On each triangle: the target as a gradient, in reference components. */
  private targets = new Float64Array(0);
  /** The flux that the walk has carried to each side through the vertex. */
  private carried = new Float64Array(0);
  /** Twice the area that the walk has passed by then. */
  private passed = new Float64Array(0);
  private scratch = new Float64Array(0);

  /** `isNeumann` must agree with the `inflows` of every residual. */
  constructor(
    mesh: Mesh,
    conductivity: Conductivity,
    isNeumann: (side: number) => boolean,
    keepsFactors = false,
  ) {
    this.mesh = mesh;
    this.conductivity = conductivity;
    this.map = new AffineMap(mesh);
    this.patch = new PatchProblem(mesh, {
      conductivity,
      isForStreamFunction: true,
      isZeroOn: isNeumann,
      keepsFactors,
    });
  }

  /** `degrees` may give each patch a degree of its own, up to `degree`. */
  reconstruct(residual: Residual, degree: number, degrees?: ArrayLike<number>): RaviartThomasField {
    const sum = zeroFlux(this.mesh.nTriangles, degree);
    this.imbalanceEnergy = 0;
    this.patch.fan.forEachVertex((vertex) =>
      this.addPatchFlux(sum, vertex, residual, degrees?.[vertex] ?? degree),
    );
    return sum;
  }

  addPatchFlux(sum: RaviartThomasField, vertex: number, residual: Residual, degree: number): void {
    const { patch } = this;
    patch.moveTo(vertex, degree + 1);
    const tables = cornerTables(degree, residual.flux.degree, residual.source.degree);
    const size = fluxDimension(degree);
    this.clear(size, dimension(Math.max(degree, residual.flux.degree)));
    this.localize(residual, tables, size);
    this.walk(residual, degree, size);

    const { fan, width } = patch;
    const { fluxes, targets, scratch } = this;
    for (let i = 0; i < fan.size; i++) {
      for (let j = 0; j < 2 * width; j++) scratch[j] = targets[2 * width * i + j];
      tables[fan.corners[i] % 3].fluxAsGradient.addTo(scratch, 0, fluxes, i * size, -1);
      patch.addGradientLoad(i, scratch);
    }
    patch.solve();

    const { local } = patch;
    const { coefficients } = sum;
    const curls = curlFunctions(degree);
    for (let i = 0; i < fan.size; i++) {
      const corner = fan.corners[i] % 3;
      const { functions, signs } = patch.bases[corner];
      const at = ((fan.corners[i] - corner) / 3) * fluxDimension(sum.degree);
      for (let j = 0; j < size; j++) coefficients[at + j] += fluxes[i * size + j];
      for (let j = 0; j < width - 1; j++)
        coefficients[at + curls[functions[j]]] += signs[j] * local[i * width + j];
      // The curl of the hat function circles the vertex.
      coefficients[at + ((corner + 1) % 3)] += local[i * width + width - 1];
      coefficients[at + ((corner + 2) % 3)] -= local[i * width + width - 1];
    }
  }

  private clear(size: number, n: number): void {
    const { fan, width } = this.patch;
    if (
      this.fluxes.length < fan.size * size ||
      this.carried.length <= fan.size ||
      this.scratch.length < 4 * n
    ) {
      this.fluxes = new Float64Array(2 * fan.size * size);
      this.targets = new Float64Array(4 * fan.size * size);
      this.carried = new Float64Array(2 * fan.size);
      this.passed = new Float64Array(2 * fan.size);
      this.scratch = new Float64Array(4 * n);
    }
    const { fluxes, targets } = this;
    for (let j = fan.size * size - 1; j >= 0; j--) fluxes[j] = 0;
    for (let j = 2 * fan.size * width - 1; j >= 0; j--) targets[j] = 0;
  }

  /** Sets the target ψ_a τ, the interior functions that give the divergence, and the total source up to each side. */
  private localize({ flux, source }: Residual, tables: CornerTables[], size: number): void {
    const { fan, width } = this.patch;
    const { fluxes, targets, carried, passed, scratch, map } = this;
    const n = dimension(flux.degree);
    for (let i = 0; i < fan.size; i++) {
      const corner = fan.corners[i] % 3;
      const triangle = (fan.corners[i] - corner) / 3;
      const { det } = map.moveTo(triangle);
      toReferenceFlux(map, flux.coefficients, 2 * n * triangle, n, scratch);
      const { target, divergenceOfFlux, divergenceOfSource } = tables[corner];
      target.addTo(targets, 2 * width * i, scratch, 0);
      divergenceOfFlux.addTo(fluxes, i * size, scratch, 0);
      divergenceOfSource.addTo(
        fluxes,
        i * size,
        source.coefficients,
        triangle * dimension(source.degree),
        det / 2,
      );
      carried[i + 1] = carried[i] + fluxes[i * size];
      passed[i + 1] = passed[i] + det;
      fluxes[i * size] = 0;
    }
  }

  /** Sets the fluxes through the sides at the vertex: each is the one before plus the source between them. */
  private walk(residual: Residual, degree: number, size: number): void {
    const { fan } = this.patch;
    const { fluxes, carried, passed } = this;
    const atFirst = fan.isClosed ? 0 : this.prescribe(residual, degree, fan.firstSide, 0);
    const atLast = fan.isClosed ? 0 : this.prescribe(residual, degree, fan.lastSide, 1);
    const total = carried[fan.size];
    const start = atFirst !== null ? -atFirst : atLast !== null ? atLast - total : 0;
    const imbalance = atFirst !== null && atLast !== null ? total - atFirst - atLast : 0;

    let entering = start;
    let greatest = 0;
    for (let i = 0; i < fan.size; i++) {
      const corner = fan.corners[i] % 3;
      const leaving = start + carried[i + 1] - (imbalance * passed[i + 1]) / passed[fan.size];
      fluxes[i * size + ((corner + 2) % 3)] = -entering;
      fluxes[i * size + ((corner + 1) % 3)] = leaving;
      entering = leaving;
      greatest = Math.max(greatest, this.conductivity.greatest((fan.corners[i] - corner) / 3));
    }
    this.imbalance = imbalance;
    this.imbalanceEnergy += (imbalance * imbalance) / greatest;
  }

  /** On a Neumann side at the first (0) or last (1) end of the fan: sets the higher moments, and returns the total. */
  private prescribe({ inflows }: Residual, degree: number, side: number, end: number): number | null {
    const inflow = inflows.get(side)?.coefficients;
    if (!inflow) return null;
    const moments = sideHatTable(inflow.length - 1, degree, end).times(inflow);
    const { length } = segmentOf(this.mesh, side);
    const at = end * (this.patch.fan.size - 1) * fluxDimension(degree);
    for (let m = 1; m <= degree; m++) this.fluxes[at + sideMoment(m, side % 3)] = -length * moments[m];
    return -length * moments[0];
  }
}
