import { dimension } from '../fem/dubiner';
import { divergenceFunctions, fluxBasis, fluxDimension } from '../fem/raviart-thomas';
import { hatGradients, hatTable } from '../fem/reference';
import { range, Table } from '../fem/table';
import { once } from '../memo';

/**
 * What a triangle adds to the flux problem of one of its corners, in reference components. Fluxes are turned by a
 * right angle, σ ↦ (−σ_η, σ_ξ), which makes the curl of a stream function its gradient.
 */
export interface CornerTables {
  /** From τ to ψτ, turned. */
  target: Table;
  /** From Raviart–Thomas coefficients to the flux, turned. */
  fluxAsGradient: Table;
  /** From τ and from |T| f to the coefficients that give the divergence ∇ψ·τ and ψf. The total goes to the first. */
  divergenceOfFlux: Table;
  divergenceOfSource: Table;
}

export const cornerTables = once(
  (degree: number, fluxDegree: number, sourceDegree: number): CornerTables[] => {
    const n = dimension(degree);
    const zero = new Float64Array(0);
    const turned = (alongXi: Float64Array, alongEta: Float64Array): number[] => [
      ...range(n).map((j) => -(alongEta[j] ?? 0)),
      ...range(n).map((j) => alongXi[j] ?? 0),
    ];
    const withDivergence = (divergence: Float64Array): Float64Array => {
      const coefficients = new Float64Array(fluxDimension(degree));
      divergenceFunctions(degree).forEach(
        (index, j) => (coefficients[Math.max(index, 0)] = divergence[j] ?? 0),
      );
      return coefficients;
    };
    const units = (of: number): Float64Array[] =>
      range(dimension(of)).map((j) => Float64Array.from(range(dimension(of)), (i) => Number(i === j)));
    const fluxAsGradient = Table.fromColumns(fluxBasis(degree).map((vector) => turned(...vector)));

    return hatGradients.map((hatGradient, corner) => {
      const timesHat = (of: number): Float64Array[] =>
        units(of).map((unit) => hatTable(of, degree, corner).times(unit));
      const products = timesHat(fluxDegree);
      return {
        target: Table.fromColumns([
          ...products.map((p) => turned(p, zero)),
          ...products.map((p) => turned(zero, p)),
        ]),
        fluxAsGradient,
        // |T| ∇ψ·τ = ∇̂ψ·τ̂ / 2
        divergenceOfFlux: Table.fromColumns(
          hatGradient.flatMap((slope) =>
            units(fluxDegree).map((unit) => withDivergence(unit.map((c) => (c * slope) / 2))),
          ),
        ),
        divergenceOfSource: Table.fromColumns(timesHat(sourceDegree).map(withDivergence)),
      };
    });
  },
);
