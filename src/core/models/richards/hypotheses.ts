// What the bounds need to know of the data.
import { conditionOn } from '../../data/boundary';
import { requireContinuity } from '../../data/continuity';
import { dirichletSides } from '../../data/dirichlet';
import { trace } from '../../fem/calculus';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import type { Formula } from '../../formula/formula';
import { formatPoint, InputError } from '../../input-error';
import { AffineMap } from '../../mesh/affine-map';
import { unreachedTriangle } from '../../mesh/components';
import { next, NONE, previous, triangleOf, type Mesh } from '../../mesh/mesh';
import { setTime } from '../../time/time-rule';
import { faultInTime, faultOfExactSolution } from '../diffusion/check-exact';
import type { RichardsEquation } from './equation';

/** Shares of the run at which the data are checked, which no symmetry of theirs is likely to share. */
const SHARES = [0.137, 0.582, 0.997];

export function requireFixedPressure(
  { conditions, clocked }: RichardsEquation,
  mesh: Mesh,
  end: number,
): void {
  const held = dirichletSides(mesh, conditions).map((side) => triangleOf(side));
  if (unreachedTriangle(mesh, held) !== NONE) {
    throw new InputError(
      'model.boundary',
      'fix the pressure on at least one edge of each piece of soil: once closed soil fills up, its pressure is not determined',
    );
  }
  for (const share of SHARES) {
    setTime(clocked, share * end);
    requireContinuity(mesh, conditions);
  }
}

/** Why the exact solution does not solve this problem, or null if no reason is found. */
export function faultOfExact(equation: RichardsEquation, mesh: Mesh, end: number): string | null {
  const { exact, clocked, initial, laws } = equation;
  if (!exact) return null;
  for (const share of SHARES) {
    setTime(clocked, share * end);
    const fault = faultOfExactSolution(equation, exact, mesh);
    if (fault) return fault;
  }
  // The pressure may jump where the soil is saturated.
  const jump = faultInTime(exact.state[0], mesh, end, (p, region) => laws[region].at(p).saturation);
  if (jump) return jump;
  setTime(clocked, 0);
  const map = new AffineMap(mesh);
  for (const [triangle, region] of mesh.regions.entries()) {
    const [x, y] = [map.moveTo(triangle).x(0.29, 0.38), map.y(0.29, 0.38)];
    const [given, asked] = [initial[region], exact.state[region]].map(
      (formula) => laws[region].at(formula.at(x, y)[0]).saturation,
    );
    if (Math.abs(given - asked) > 1e-6 * asked)
      return `it starts from another saturation at ${formatPoint(x, y)}`;
  }
  return null;
}

/**
 * A proved lower bound on the true saturation of one soil, or null. If no water is taken out except where the pressure
 * is fixed, the head p + g·x never falls below the least that it has at the start and there.
 */
export function saturationFloor(equation: RichardsEquation, mesh: Mesh, end: number): number | null {
  const { source, initial, conditions, gravity, uptake, laws } = equation;
  const coordinates = (corners: number[], d: number): number[] =>
    corners.map((corner) => mesh.vertices[2 * mesh.triangles[corner] + d]);
  const heights = (corners: number[]): number[] =>
    coordinates(corners, 0).map((x, k) => gravity[0] * x + gravity[1] * coordinates(corners, 1)[k]);
  function least(formula: Formula, corners: number[], until: number): number {
    const { enclosure } = formula;
    const [x, y] = [coordinates(corners, 0), coordinates(corners, 1)];
    formula.time = until;
    Object.assign(enclosure, { duration: until, isTight: true });
    enclosure.roughness(Math.min(...x), Math.max(...x), Math.min(...y), Math.max(...y));
    Object.assign(enclosure, { duration: 0, isTight: false });
    return enclosure.range(0)[0];
  }

  let [head, top] = [Infinity, -Infinity];
  for (const [triangle, region] of mesh.regions.entries()) {
    const corners = [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
    if (uptake[region] > 0 || least(source[region], corners, end) < 0) return null;
    head = Math.min(head, least(initial[region], corners, 0) + Math.min(...heights(corners)));
    top = Math.max(top, ...heights(corners));
  }
  for (const side of mesh.boundarySides) {
    const { kind, formula } = conditionOn(mesh, conditions, side);
    const corners = [next(side), previous(side)];
    const lowest = least(formula, corners, end);
    if (kind === 'dirichlet') head = Math.min(head, lowest + Math.min(...heights(corners)));
    else if (lowest < 0 || formula.outputs.length > 1) return null;
  }
  return laws[0].at(head - top).saturation || null;
}

/** Whether two pressures on one mesh differ on a Dirichlet side by more than round-off. */
export function movesOnBoundary(
  { conditions, laws }: RichardsEquation,
  mesh: Mesh,
  before: PiecewisePolynomial,
  after: PiecewisePolynomial,
): boolean {
  return dirichletSides(mesh, conditions).some((side) => {
    const [from, to] = [trace(before, side), trace(after, side)];
    return from.some((c, k) => Math.abs(c - to[k]) > 1e-11 * (Math.abs(from[0]) + 1 / laws[0].alpha));
  });
}
