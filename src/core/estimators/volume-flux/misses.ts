import { energyNorms } from '../../data/energy-norm';
import { zeroField } from '../../fem/piecewise-polynomial';
import { NONE, triangleOf } from '../../mesh/mesh';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import type { Variant } from './variants';
import { weigh, type Weights } from './weights';

/**
 * Bounds Σ d φ_T over the sides of all triangles. Each d is paid for by diffusion, as d (φ_T − φ_e), or by the
 * reaction, whichever is cheaper. Both sides of an edge must choose alike, so that φ_e drops out.
 */
export class Misses {
  private readonly data: DiscreteData;
  private readonly isAsPrinted: boolean;
  /** The energy of φ on a triangle bounds |φ_T − φ_e| by the first of these, and |φ_T| by the second. */
  private readonly toSide: Float64Array;
  private readonly toZero: Float64Array;
  /** What diffusion pays for, by side, and what the reaction does, by triangle. */
  private readonly diffused: Float64Array;
  private readonly absorbed: Float64Array;
  /** What is bounded already. */
  private readonly terms: Float64Array;

  constructor(
    data: DiscreteData,
    { diameters, areas, conductivities, byReaction }: Weights,
    variant: Variant,
  ) {
    this.data = data;
    this.isAsPrinted = variant.isAsPrinted;
    this.toSide = diameters.map((h, k) => h * Math.sqrt(variant.friedrichs / (areas[k] * conductivities[k])));
    this.toZero = byReaction.map((weight, k) => weight / Math.sqrt(areas[k]));
    this.diffused = new Float64Array(3 * areas.length);
    this.absorbed = new Float64Array(areas.length);
    this.terms = new Float64Array(areas.length);
  }

  /** Once for an inner edge, where d changes sign, or a Dirichlet side, where φ_e = 0. */
  onEdge(side: number, miss: number): void {
    const { toSide, toZero } = this;
    const twin = this.data.mesh.twins[side];
    const [k, l] = [triangleOf(side), triangleOf(twin === NONE ? side : twin)];
    const [byDiffusion, byReaction] = [Math.max(toSide[k], toSide[l]), Math.max(toZero[k], toZero[l])];
    this.add(side, miss, byDiffusion, byReaction);
    if (twin !== NONE) this.add(twin, -miss, byDiffusion, byReaction);
  }

  /** The misfit of the prescribed flux has the total −d, and brings φ_e along. */
  onInlet(side: number, miss: number): void {
    this.add(side, miss, this.toSide[triangleOf(side)], Infinity);
  }

  /** `toOutlet` bounds |φ_e|. */
  onOutlet(side: number, miss: number, toOutlet: number): void {
    const k = triangleOf(side);
    const isDiffused = this.toSide[k] + toOutlet < this.toZero[k];
    this.add(side, miss, isDiffused ? this.toSide[k] : Infinity, this.toZero[k]);
    if (isDiffused) this.terms[k] += toOutlet * Math.abs(miss);
  }

  /** Σ d (φ_e − φ_T) is (τ, ∇φ) for the RT₀ field τ with these totals, so the sides need not be bounded one by one. */
  bound(): Float64Array {
    const { mesh, conductivity } = this.data;
    const tau = { degree: 0, coefficients: this.diffused };
    return energyNorms(mesh, conductivity, zeroField(mesh.nTriangles, 0, 2), tau).map(
      (norm, k) => norm + weigh(this.toZero[k], Math.abs(this.absorbed[k])) + this.terms[k],
    );
  }

  private add(side: number, miss: number, byDiffusion: number, byReaction: number): void {
    const k = triangleOf(side);
    if (this.isAsPrinted) this.terms[k] += weigh(Math.min(byDiffusion, byReaction), Math.abs(miss));
    else if (byDiffusion < byReaction) this.diffused[side] = miss;
    else this.absorbed[k] += miss;
  }
}
