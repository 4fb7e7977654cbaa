import { integratedLegendre, sideFunction } from '../fem/hierarchical-basis';
import type { Space } from '../fem/space';
import { dot, range } from '../fem/table';
import type { Formula } from '../formula/formula';
import { invert } from '../linalg/invert';
import { once } from '../memo';
import { segmentOf, type Segment } from '../mesh/affine-map';
import { next, NONE, previous, triangleOf, type Mesh } from '../mesh/mesh';
import { isJump, leastStep, mayBreak, pointAlong, type Path } from '../quadrature/breaks';
import { fromInside } from '../quadrature/side-quadrature';
import { conditionOn, type Conditions } from './boundary';

export function dirichletSides(mesh: Mesh, conditions: Conditions): number[] {
  return Array.from(mesh.boundarySides).filter(
    (side) => conditionOn(mesh, conditions, side).kind === 'dirichlet',
  );
}

export const valueAlong = (formula: Formula, path: Path, s: number): number =>
  formula.at(...pointAlong(path, s))[0];

/** g a fraction s along a side; at an end where the formula jumps or is undefined, its limit along the side. */
export function boundaryValue(formula: Formula, segment: Segment, s: number): number {
  if (formula.constants) return formula.constants[0];
  const path = fromInside(segment);
  let value = valueAlong(formula, path, s);
  if ((s === 0 || s === 1) && Math.abs(value) !== Infinity && mayBreak(formula, path)) {
    const inside = (gap: number): number => valueAlong(formula, path, Math.abs(s - gap));
    const gap = leastStep(path);
    if (Number.isNaN(value) || isJump((step) => inside(step) - value, gap, 0)) value = inside(gap);
  }
  return Number.isFinite(value) ? value : formula.refuseValue(value, ...pointAlong(segment, s));
}

/** From the values at the inner equispaced nodes of a side to the coefficients of its side functions. */
const fromNodes = once((degree: number): Float64Array[] =>
  invert(
    range(degree - 1).map((node) =>
      range(degree - 1).map((k) => integratedLegendre(k + 2, 1 - (node + 1) / degree, (node + 1) / degree)),
    ),
  ),
);

/** The unknowns of a continuous space that interpolate the Dirichlet data at equispaced nodes, as many as each side has. */
export function interpolateDirichletData(
  { mesh, basis, dofs, signs }: Space,
  conditions: Conditions,
): Map<number, number> {
  const prescribed = new Map<number, number>();
  for (const side of dirichletSides(mesh, conditions)) {
    const placeOf = (k: number): number => triangleOf(side) * basis.size + sideFunction(k, side % 3);
    let { degree } = basis;
    while (degree > 1 && dofs[placeOf(degree)] === NONE) degree--;
    const { formula } = conditionOn(mesh, conditions, side);
    const segment = segmentOf(mesh, side);
    const [start, end] = [next(side), previous(side)].map((corner, s) => {
      const vertex = mesh.triangles[corner];
      if (!prescribed.has(vertex)) prescribed.set(vertex, boundaryValue(formula, segment, s));
      return prescribed.get(vertex)!;
    });
    const bulge = Float64Array.from(range(degree - 1), (node) => {
      const s = (node + 1) / degree;
      return boundaryValue(formula, segment, s) - start - s * (end - start);
    });
    fromNodes(degree).forEach((row, k) => {
      const at = placeOf(k + 2);
      prescribed.set(dofs[at], signs[at] * dot(row, bulge));
    });
  }
  return prescribed;
}
