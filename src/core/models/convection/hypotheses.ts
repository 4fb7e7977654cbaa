// The form B(v, v) is at least ‖K^½∇v‖² + ‖μ^½ v‖², μ = r + ½∇·w, if μ ≥ 0, w has a divergence, and the flow
// neither enters through a Neumann side nor leaves through an inflow side. Interval arithmetic proves the signs.
import { conditionOn } from '../../data/boundary';
import { CUT } from '../../formula/enclosure';
import type { Formula } from '../../formula/formula';
import { AffineMap, segmentOf, type Segment } from '../../mesh/affine-map';
import { triangleOf, type Mesh } from '../../mesh/mesh';
import { pointAlong } from '../../quadrature/breaks';
import { roughnessOver } from '../../quadrature/cells';
import type { TransportBounds } from '../diffusion/discrete-data';
import type { ConvectionEquation } from './equation';
import { jumpOfVelocity } from './velocity-jump';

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
    // A jump inside the first triangles may come to lie along the edges of their children.
    (!isContinuous || jumpOfVelocity(equation, mesh) !== null) &&
      'The velocity could not be shown to be continuous. A jump of its normal component would add to ∇·w.',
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
    const triangle = triangleOf(side);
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
