// The form B(v, v) is at least ‖K^½∇v‖² + ‖μ^½ v‖², μ = r + ½∇·w, if μ ≥ 0, w has a divergence, and the flow
// neither enters through a Neumann side nor leaves through an inflow side. Interval arithmetic proves the signs.
import { conditionOn } from '../../data/boundary';
import { CUT } from '../../formula/enclosure';
import type { Formula } from '../../formula/formula';
import { AffineMap, segmentOf, type Segment } from '../../mesh/affine-map';
import { NONE, type Mesh } from '../../mesh/mesh';
import { isJump, leastStep, mayBreak, pointAlong, type Path } from '../../quadrature/breaks';
import { roughnessOver } from '../../quadrature/cells';
import type { TransportBounds } from '../diffusion/discrete-data';
import type { ConvectionEquation } from './equation';

/** How often a box is halved before a sign counts as not proved. */
const DEPTH = 5;

const largest = (formula: Formula, term: number): number =>
  Math.max(...formula.enclosure.range(term).map(Math.abs));

/** The ranges of the coefficients on each triangle, and the hypotheses that fail or cannot be proved. */
export function boundTransport(
  equation: ConvectionEquation,
  mesh: Mesh,
): TransportBounds & { caveats: string[] } {
  const [leastReaction, greatestReaction, drift] = [0, 1, 2].map(() => new Float64Array(mesh.nTriangles));
  const map = new AffineMap(mesh);
  let [isCoercive, isContinuous, isBounded] = [true, true, true];
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const { flow, rates } = equation.transport[mesh.regions[triangle]];
    map.moveTo(triangle);
    const corners: Corners = [map.x0, map.y0, map.x(1, 0), map.y(1, 0), map.x(0, 1), map.y(0, 1)];
    if (roughnessOver(flow, ...corners) >= CUT) isContinuous = false;
    roughnessOver(rates, ...corners);
    let [low, high] = rates.enclosure.range(0);
    drift[triangle] =
      Math.hypot(largest(flow, 0), largest(flow, 1)) + (map.diameter() * largest(rates, 1)) / 2;
    if (!Number.isFinite(drift[triangle] + high)) {
      isBounded = false;
      const [x, y] = [[map.x(0.29, 0.38)], [map.y(0.29, 0.38)]];
      drift[triangle] = Math.hypot(...flow.sample(x, y, 1).map((values) => values[0]));
      high = rates.sample(x, y, 1)[0][0];
    }
    if (low < 0 && isCoercive) isCoercive = (low = leastOver(rates, corners, DEPTH)) >= 0;
    leastReaction[triangle] = Math.max(low, 0);
    greatestReaction[triangle] = Math.max(high, 0);
  }
  const caveats = [
    !isCoercive && 'The bound needs r + ½∇·w ≥ 0, which fails somewhere or could not be shown.',
    !isContinuous &&
      'The velocity could not be shown to be continuous inside the triangles. A jump would add to ∇·w.',
    !isBounded && 'The velocity or the reaction could not be shown to be bounded.',
    ...wrongFlows(equation, mesh),
  ].filter((caveat) => caveat !== false);
  return { leastReaction, greatestReaction, drift, caveats };
}

type Corners = [number, number, number, number, number, number];

/** A lower bound of the first term on a triangle. The search for a better one ends where it is not negative. */
function leastOver(formula: Formula, corners: Corners, depth: number): number {
  roughnessOver(formula, ...corners);
  const [low] = formula.enclosure.range(0);
  if (low >= 0 || depth === 0) return low;
  const at = (i: number, j: number): number[] =>
    [0, 1].map((d) => (corners[2 * i + d] + corners[2 * j + d]) / 2);
  let least = Infinity;
  for (const child of [
    [at(0, 0), at(0, 1), at(0, 2)],
    [at(1, 1), at(1, 2), at(0, 1)],
    [at(2, 2), at(0, 2), at(1, 2)],
    [at(0, 1), at(1, 2), at(0, 2)],
  ]) {
    least = Math.min(least, leastOver(formula, child.flat() as Corners, depth - 1));
    if (least < 0) return low;
  }
  return least;
}

function wrongFlows({ conditions, transport }: ConvectionEquation, mesh: Mesh): Set<string> {
  const caveats = new Set<string>();
  const map = new AffineMap(mesh);
  for (const side of mesh.boundarySides) {
    const { kind } = conditionOn(mesh, conditions, side);
    if (kind === 'dirichlet') continue;
    const triangle = Math.floor(side / 3);
    const { flow } = transport[mesh.regions[triangle]];
    const segment = segmentOf(mesh, side);
    // A flow along a wall is tangent only up to the round-off of the wall's corners.
    const speed = Math.hypot(...flow.at(map.moveTo(triangle).x(0.29, 0.38), map.y(0.29, 0.38)));
    const slack = 8 * Number.EPSILON * speed * (1 + Math.hypot(segment.x0, segment.y0) / segment.length);
    if (hasSign(flow, segment, kind === 'inflow' ? -1 : 1, slack, 0, 1)) continue;
    caveats.add(
      kind === 'inflow'
        ? 'The flow leaves where the total flux is fixed, or could not be shown not to. The bound needs w·n ≤ 0 there.'
        : 'The flow enters where the diffusive flux is fixed, or could not be shown not to. The bound needs w·n ≥ 0 there.',
    );
  }
  return caveats;
}

/** Whether sign · w·n ≥ 0 on this part of a side. */
function hasSign(
  flow: Formula,
  segment: Segment,
  sign: number,
  slack: number,
  from: number,
  to: number,
): boolean {
  roughnessOver(flow, ...pointAlong(segment, from), ...pointAlong(segment, to));
  const least = [segment.nx, segment.ny].reduce(
    (sum, n, d) => sum + (n === 0 ? 0 : Math.min(...flow.enclosure.range(d).map((w) => sign * n * w))),
    0,
  );
  if (least >= -slack) return true;
  const middle = (from + to) / 2;
  return (
    to - from > 2 ** -DEPTH &&
    hasSign(flow, segment, sign, slack, from, middle) &&
    hasSign(flow, segment, sign, slack, middle, to)
  );
}

/** Refuses a velocity whose normal component jumps across an edge. */
export function requireDivergence({ transport }: ConvectionEquation, mesh: Mesh): void {
  const map = new AffineMap(mesh);
  mesh.twins.forEach((twin, side) => {
    if (twin === NONE || twin > side) return;
    const triangles = [side, twin].map((each) => Math.floor(each / 3));
    const flows = triangles.map((triangle) => transport[mesh.regions[triangle]].flow);
    const segment = segmentOf(mesh, side);
    if (flows[0] === flows[1] && !mayBreak(flows[0], widened(segment))) return;
    for (const fraction of [0.137, 0.582, 0.911]) {
      const [x0, y0] = pointAlong(segment, fraction);
      const paths = triangles.map((k): Path => ({
        x0,
        y0,
        x1: map.moveTo(k).x(0.29, 0.38),
        y1: map.y(0.29, 0.38),
      }));
      const at = (step: number): number[][] => flows.map((flow, i) => flow.at(...pointAlong(paths[i], step)));
      const jump = (step: number): number => {
        const [a, b] = at(step);
        return (a[0] - b[0]) * segment.nx + (a[1] - b[1]) * segment.ny;
      };
      const gap = 16 * Math.max(...paths.map(leastStep));
      if (isJump(jump, gap, 1e-7 * Math.hypot(...at(gap).flat()))) {
        flows[Number(mesh.regions[triangles[1]] > mesh.regions[triangles[0]])].refuse(
          'the normal component of the velocity must be continuous, or ∇·w is infinite, but it jumps',
          x0,
          y0,
        );
      }
    }
  });
}

/** A path whose box holds a little of both sides of a segment. */
function widened({ x0, y0, x1, y1, length }: Segment): Path {
  const margin = length / 1000;
  return {
    x0: Math.min(x0, x1) - margin,
    y0: Math.min(y0, y1) - margin,
    x1: Math.max(x0, x1) + margin,
    y1: Math.max(y0, y1) + margin,
  };
}
