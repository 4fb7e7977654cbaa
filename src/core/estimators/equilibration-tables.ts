import { dimension } from '../fem/dubiner';
import { divergenceFunctions, fluxBasis, sideMoment } from '../fem/raviart-thomas';
import { hatGradients, hatTable } from '../fem/reference';
import { dot, range } from '../fem/table';
import { once } from '../memo';
import { cornerBasis } from './patch-space';

/**
 * What a triangle adds to the flux problem of one of its corners. It is linear in the triangle's data, which are
 * the reference components of τ and then |T| f, and in the moments of the fluxes by which the walk enters and
 * leaves. kernels/patch-records.ts describes each table.
 */
export interface CornerTables {
  divergence: Float64Array;
  load: Float64Array;
  stiffness: Float64Array;
}

export type Vector = [Float64Array, Float64Array];
/** What stands in for ψτ as the target in RT of a degree. Both have reference components in Dubiner's basis. */
export type Target = (product: Vector, degree: number) => Vector;

/** Turns a flux by a right angle, which makes the curl of a stream function its gradient, and projects it. */
const turned = ([alongXi, alongEta]: Vector, degree: number): Float64Array =>
  Float64Array.from(range(2 * dimension(degree)), (j) =>
    j < dimension(degree) ? -(alongEta[j] ?? 0) : (alongXi[j - dimension(degree)] ?? 0),
  );

export type TablesByDegrees = (degree: number, fluxDegree: number, sourceDegree: number) => CornerTables[];

export const tablesFor = (target: Target): TablesByDegrees =>
  once((degree: number, fluxDegree: number, sourceDegree: number): CornerTables[] => {
    const n = dimension(degree);
    const none = new Float64Array(dimension(fluxDegree + 1));
    const units = (of: number): Float64Array[] =>
      range(dimension(of)).map((j) => Float64Array.from(range(dimension(of)), (i) => Number(i === j)));
    const basis = fluxBasis(degree).map((vector) => turned(vector, degree));

    return hatGradients.map((hatGradient, corner) => {
      // |T| ∇ψ·τ = ∇̂ψ·τ̂ / 2
      const divergences = [
        ...hatGradient.flatMap((slope) => units(fluxDegree).map((unit) => unit.map((c) => (c * slope) / 2))),
        ...units(sourceDegree).map((unit) => hatTable(sourceDegree, degree, corner).times(unit)),
      ];
      const products = units(fluxDegree).map((unit) =>
        hatTable(fluxDegree, fluxDegree + 1, corner).times(unit),
      );
      const targets = [...products.map((p): Vector => [p, none]), ...products.map((p): Vector => [none, p])];
      // For each input, the target less the flux that meets the constraints.
      const misfits = divergences.map((divergence, input) => {
        const misfit =
          input < targets.length ? turned(target(targets[input], degree), degree) : new Float64Array(2 * n);
        for (let j = 1; j < Math.min(n, divergence.length); j++) {
          basis[divergenceFunctions(degree)[j]].forEach((c, k) => (misfit[k] -= divergence[j] * c));
        }
        return misfit;
      });
      for (let m = 0; m <= degree; m++) {
        misfits.push(
          basis[sideMoment(m, (corner + 2) % 3)],
          basis[sideMoment(m, (corner + 1) % 3)].map((c) => -c),
        );
      }

      const { gradients, stiffness } = cornerBasis(degree + 1, corner).basis;
      const load = gradients.flatMap((gradient) =>
        misfits.flatMap((misfit) => {
          const [dXi, dEta, alongXi, alongEta] = [gradient, misfit].flatMap((both) => [
            both.subarray(0, n),
            both.subarray(n),
          ]);
          return [dot(dXi, alongXi), dot(dXi, alongEta) + dot(dEta, alongXi), dot(dEta, alongEta)];
        }),
      );
      return {
        divergence: Float64Array.from(
          range(n).flatMap((row) => divergences.map((column) => column[row] ?? 0)),
        ),
        load: Float64Array.from(load),
        stiffness: stiffness.filter((_, k) => Math.floor(k / 3) % n <= Math.floor(k / 3 / n)),
      };
    });
  });

export const cornerTables = tablesFor((product) => product);
