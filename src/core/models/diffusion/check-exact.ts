// A formula may be given as the exact solution and still not solve the problem. Its distance from u_h is then
// no error, and to show it as one would make a true bound look false.
import { conditionOn } from '../../data/boundary';
import { differ } from '../../data/distance';
import { Doubts } from '../../data/projection';
import { CUT } from '../../formula/enclosure';
import type { Formula } from '../../formula/formula';
import { formatPoint } from '../../input-error';
import { AffineMap, segmentOf } from '../../mesh/affine-map';
import { NONE, triangleOf, type Mesh } from '../../mesh/mesh';
import { breaksAlong, isJump, leastStep, pointAlong, type Path } from '../../quadrature/breaks';
import { fromInside } from '../../quadrature/side-quadrature';
import { TriangleQuadrature } from '../../quadrature/triangle-quadrature';
import { throughout } from '../../time/time-rule';
import type { Equation, ExactSolution } from './equation';

/** Relative to the sizes at hand. It lets constants pass that were typed to seven digits. */
const TOLERANCE = 1e-6;
/** Places along a side that no symmetry of the data is likely to share. */
const FRACTIONS = [0.137, 0.582, 0.911];
/** Of a large mesh, only about this many triangles are looked at inside. */
const SAMPLE = 2000;
/** About so many places are watched through time. A switch takes some 70 of the bisections that each may use. */
const [WATCHED, BISECTIONS] = [24, 700];

/** Why the exact solution does not solve this problem, or null if no reason is found. */
export function faultOfExactSolution(equation: Equation, exact: ExactSolution, mesh: Mesh): string | null {
  const scales = scalesOf(exact, mesh);
  return (
    faultInside(equation, exact, mesh) ??
    faultOnBoundary(equation, exact, mesh, scales) ??
    faultAtBreaks(exact, mesh, scales)
  );
}

/**
 * What stands under the time derivative must not jump in time: that takes an impulse, which no source holds.
 * `stored` gives it from the first value of `exact`. The formula's clock is left anywhere.
 */
export function faultInTime(
  exact: Formula,
  mesh: Mesh,
  end: number,
  stored: (value: number, region: number) => number = (value) => value,
): string | null {
  if (!exact.isUnsteady) return null;
  const map = new AffineMap(mesh);
  const gap = 1e-10 * end;
  for (let triangle = 0; triangle < mesh.nTriangles; triangle += Math.ceil(mesh.nTriangles / WATCHED)) {
    const [x, y] = [map.moveTo(triangle).x(0.29, 0.38), map.y(0.29, 0.38)];
    const valueAt = (time: number): number => {
      exact.time = Math.min(Math.max(time, 0), end);
      return stored(exact.at(x, y)[0], mesh.regions[triangle]);
    };
    let budget = BISECTIONS;
    const jumpIn = (from: number, to: number): number | null => {
      if (budget-- < 0 || throughout([exact], from, to, () => exact.enclosure.roughness(x, x, y, y)) < CUT)
        return null;
      const middle = (from + to) / 2;
      if (to - from > gap) return jumpIn(from, middle) ?? jumpIn(middle, to);
      const increment = (step: number): number => valueAt(middle + step) - valueAt(middle - step);
      const noise = TOLERANCE * Math.max(...[middle, 0.382 * end].map((time) => Math.abs(valueAt(time))));
      return isJump(increment, gap, noise) ? from : null;
    };
    const time = jumpIn(0, end);
    if (time !== null) return `it jumps at t = ${Number(time.toPrecision(6))}`;
  }
  return null;
}

/** Why an exact solution does not fit the initial value, or null. All clocks must stand at 0. */
export function faultAtStart(initial: Formula[], exact: Formula, mesh: Mesh): string | null {
  const wanted = initial.map(() => exact);
  return differ(mesh, initial, wanted) ? 'it starts from another initial value' : null;
}

export const remarksOnExact = (fault: string | null): string[] =>
  fault ? [`No true error is shown, since the exact solution does not solve this problem: ${fault}.`] : [];

interface Scales {
  value: number;
  flux: number;
}

/** The differences in u and in K∇u that count. */
function scalesOf(exact: ExactSolution, mesh: Mesh): Scales {
  const map = new AffineMap(mesh);
  const scales = { value: 0, flux: 0 };
  for (let triangle = 0; triangle < mesh.nTriangles; triangle += Math.ceil(mesh.nTriangles / SAMPLE)) {
    const [x, y] = [map.moveTo(triangle).x(0.29, 0.38), map.y(0.29, 0.38)];
    const [u, ux, uy, qx, qy] = exact.state[mesh.regions[triangle]]
      .sample([x], [y], 1)
      .map((values) => values[0]);
    scales.value = Math.max(
      scales.value,
      1e-12 * Math.abs(u) + TOLERANCE * map.diameter() * Math.hypot(ux, uy),
    );
    scales.flux = Math.max(scales.flux, TOLERANCE * Math.hypot(qx, qy));
  }
  return scales;
}

function faultInside({ source }: Equation, exact: ExactSolution, mesh: Mesh): string | null {
  const rule = new TriangleQuadrature(mesh, 0);
  const doubts = new Doubts();
  for (let triangle = 0; triangle < mesh.nTriangles; triangle += Math.ceil(mesh.nTriangles / SAMPLE)) {
    const region = mesh.regions[triangle];
    const [ux, uy] = rule.on(triangle, exact.gradient[region]).values;
    // Kellogg's r^0.1 has 2 % of its energy in the innermost points; log r has half or more.
    for (const component of [ux, uy]) doubts.observe(rule, component, [ux, uy]);
    if (doubts.isTooSingular) return 'its energy seems to be infinite';
    if (source[region].field === 'model.exact') continue;
    const { x, y, n } = rule;
    const [asked, size] = exact.source[region].evaluate(x, y, n);
    const [given] = source[region].evaluate(x, y, n);
    for (let i = 0; i < n; i++) {
      const slack = TOLERANCE * (size[i] + Math.abs(given[i])) + 1e-290;
      if (Math.abs(asked[i] - given[i]) > slack && !rule.innermost.includes(i))
        return `it asks for another source at ${formatPoint(x[i], y[i])}`;
    }
  }
  return null;
}

function faultOnBoundary(
  { conditions }: Equation,
  exact: ExactSolution,
  mesh: Mesh,
  scales: Scales,
): string | null {
  for (const side of mesh.boundarySides) {
    const { kind, formula } = conditionOn(mesh, conditions, side);
    if (formula.field === 'model.exact') continue;
    const segment = fromInside(segmentOf(mesh, side));
    for (const fraction of FRACTIONS) {
      const [x, y] = pointAlong(segment, fraction);
      const [u, , , ...fluxes] = exact.state[mesh.regions[triangleOf(side)]].at(x, y);
      const [qx, qy] = fluxes.slice(kind === 'inflow' ? 2 : 0);
      const [asked, slack] =
        kind === 'dirichlet'
          ? [u, scales.value]
          : [qx * segment.nx + qy * segment.ny, scales.flux + 1e-12 * Math.hypot(qx, qy)];
      if (Math.abs(asked - formula.at(x, y)[0]) > slack)
        return `it breaks the boundary condition at ${formatPoint(x, y)}`;
    }
  }
  return null;
}

/** u and K∇u·n must be continuous: across the borders of regions, and wherever a formula changes branch. */
function faultAtBreaks(exact: ExactSolution, mesh: Mesh, scales: Scales): string | null {
  const map = new AffineMap(mesh);
  const stateAt = (triangle: number, path: Path, s: number): number[] =>
    exact.state[mesh.regions[triangle]].at(...pointAlong(path, s));
  const judge = (
    states: (gap: number) => number[][],
    gap: number,
    normal: number[] | null,
  ): string | null => {
    const jumps = (step: number): number[] =>
      states(step).reduce((before, after) => after.map((value, k) => value - before[k]));
    if (isJump((step) => jumps(step)[0], gap, scales.value)) return 'it jumps';
    // Where u is continuous its gradient can jump in the normal direction only.
    const [, dx, dy] = jumps(gap);
    const [nx, ny] = normal ?? [dx / Math.hypot(dx, dy), dy / Math.hypot(dx, dy)];
    return isJump((step) => jumps(step)[3] * nx + jumps(step)[4] * ny, gap, scales.flux)
      ? 'its normal flux jumps'
      : null;
  };

  for (let side = 0; side < mesh.twins.length; side++) {
    const [triangle, twin] = [triangleOf(side), mesh.twins[side]];
    const segment = segmentOf(mesh, side);
    const [x0, y0] = pointAlong(segment, FRACTIONS[1]);
    const inwards = (into: number): Path => ({
      x0,
      y0,
      x1: map.moveTo(into).x(0.29, 0.38),
      y1: map.y(0.29, 0.38),
    });
    const path = inwards(triangle);
    const gap = 2 * leastStep(path);
    const breaks = breaksAlong(exact.state[mesh.regions[triangle]], path);
    for (const s of breaks.filter((place) => place > 2048 * gap)) {
      const fault = judge(
        (step) => [stateAt(triangle, path, s - step), stateAt(triangle, path, s + step)],
        gap,
        null,
      );
      if (fault) return `${fault} at ${formatPoint(...pointAlong(path, s))}`;
    }
    const neighbour = triangleOf(twin);
    if (twin === NONE || (mesh.regions[neighbour] === mesh.regions[triangle] && breaks.length === 0))
      continue;
    const across = inwards(neighbour);
    const fault = judge(
      (step) => [stateAt(triangle, path, step), stateAt(neighbour, across, step)],
      8 * gap,
      [segment.nx, segment.ny],
    );
    if (fault) return `${fault} at ${formatPoint(x0, y0)}`;
  }
  return null;
}
