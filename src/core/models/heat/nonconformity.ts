// How far the potential is from the solution, v = s − u_h, on the overlay of a step's two meshes.
import { Conductivity } from '../../data/conductivity';
import { energyNorms } from '../../data/energy-norm';
import { gradient, normsOf } from '../../fem/calculus';
import { blend, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { gatherNorms, transfer } from '../../fem/transfer';
import type { Formula } from '../../formula/formula';
import { AffineMap } from '../../mesh/affine-map';
import { counterparts, overlay, type ForestMesh } from '../../mesh/forest';
import type { Level } from './level';

/** Roots of mean squares over the step, on the new triangles. */
export interface AffineNorms {
  /** ‖K^½∇v‖ and ‖v‖. */
  slopes(): Float64Array;
  values(): Float64Array;
}

/** Of the function that is affine in time between a field on each of two meshes. */
export function affineNorms(
  [from, start]: [ForestMesh, PiecewisePolynomial],
  [mesh, end]: [ForestMesh, PiecewisePolynomial],
  formulas: Formula[],
): AffineNorms {
  const common = overlay(mesh, from);
  const conductivity = new Conductivity(common, formulas, end.degree);
  const [a, b] = [transfer(start, from, common), transfer(end, mesh, common)];
  // The mean square is that of the middle, and a twelfth of that of the change.
  const [middle, change] = [blend([1 / 2, a], [1 / 2, b]), blend([-1, a], [1, b])];
  const over = (norms: (field: PiecewisePolynomial) => Float64Array): Float64Array => {
    const changes = norms(change);
    return gatherNorms(
      norms(middle).map((norm, k) => Math.sqrt(norm * norm + changes[k] ** 2 / 12)),
      common,
      mesh,
    );
  };
  return {
    slopes: () => over((field) => energyNorms(common, conductivity, gradient(common, field))),
    values: () => over((field) => normsOf(common, field)),
  };
}

export const repairOf = ({ mesh, u, s }: Level): [ForestMesh, PiecewisePolynomial] => [
  mesh,
  blend([1, s], [-1, u]),
];

/**
 * (h/π√K) ‖∂v/∂t‖, which bounds its dual norm. Each end of v has zero means on its own mesh, so h is that of the
 * coarser of the two triangles at each place.
 */
export function repairRates(before: Level, after: Level, length: number, formulas: Formula[]): Float64Array {
  const common = overlay(after.mesh, before.mesh);
  const [start, end] = [before, after].map((level) => transfer(repairOf(level)[1], level.mesh, common));
  const [old, fresh] = [before, after].map(({ mesh }) => {
    const [map, conductivity] = [new AffineMap(mesh), new Conductivity(mesh, formulas, 0)];
    return Float64Array.from(
      counterparts(common, mesh),
      (k) => map.moveTo(k).diameter() / Math.sqrt(conductivity.least(k)),
    );
  });
  const norms = normsOf(common, blend([1 / length, end], [-1 / length, start]));
  return gatherNorms(
    norms.map((norm, k) => (Math.max(old[k], fresh[k]) / Math.PI) * norm),
    common,
    after.mesh,
  );
}
