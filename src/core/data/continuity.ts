import type { Formula } from '../formula/formula';
import { segmentOf } from '../mesh/affine-map';
import { next, previous, type Mesh } from '../mesh/mesh';
import { breaksAlong, isJump, leastStep, pointAlong } from '../quadrature/breaks';
import { fromInside } from '../quadrature/side-quadrature';
import { conditionOn, type Conditions } from './boundary';
import { boundaryValue, dirichletSides, valueAlong } from './dirichlet';

/** Refuses Dirichlet data that jump: no solution of finite energy takes them. */
export function requireContinuity(mesh: Mesh, conditions: Conditions): void {
  const sides = dirichletSides(mesh, conditions).map((side) => ({
    side,
    formula: conditionOn(mesh, conditions, side).formula,
    segment: segmentOf(mesh, side),
  }));
  // What round-off in the values and in the coordinates can account for.
  let tolerance = 0;
  for (const { formula, segment } of sides) {
    const [x, y] = pointAlong(fromInside(segment), 0.4);
    const [value, dx, dy] = formula.at(x, y);
    const noise =
      1e-10 * Math.abs(value) + Math.hypot(dx, dy) * (1e-9 * segment.length + 1e-13 * Math.hypot(x, y));
    if (noise > tolerance && noise < Infinity) tolerance = noise;
  }
  const refuse = (formula: Formula, a: number, b: number, [x, y]: number[]): never => {
    const digits = Math.min(
      17,
      4 + Math.ceil(Math.log10(Math.max(Math.abs(a), Math.abs(b)) / Math.abs(a - b))),
    );
    const [from, to] = [a, b].map((value) => Number(value.toPrecision(digits)));
    return formula.refuse(
      `Dirichlet data must be continuous, or the energy is infinite, but they jump from ${from} to ${to}`,
      x,
      y,
    );
  };

  const atVertex = new Map<number, { value: number; formula: Formula }>();
  for (const { side, formula, segment } of sides) {
    [next(side), previous(side)].forEach((corner, s) => {
      const value = boundaryValue(formula, segment, s);
      const other = atVertex.get(mesh.triangles[corner]) ?? { value, formula };
      if (Math.abs(value - other.value) > tolerance) {
        // A named part is the likelier slip than the default.
        refuse(
          formula.field.includes('.default.') ? other.formula : formula,
          other.value,
          value,
          pointAlong(segment, s),
        );
      }
      atVertex.set(mesh.triangles[corner], other);
    });
    const path = fromInside(segment);
    const gap = 2 * leastStep(path);
    for (const s of breaksAlong(formula, path).filter((place) => Math.min(place, 1 - place) > gap)) {
      const beside = (step: number): number => valueAlong(formula, path, Math.min(1, Math.max(0, s + step)));
      if (isJump((step) => beside(step) - beside(-step), gap, tolerance))
        refuse(formula, beside(-gap), beside(gap), pointAlong(segment, s));
    }
  }
}
