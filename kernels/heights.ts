// A cut is a level set of a height function on the nodes. Four functions share one SIMD vector.

import { Graph } from './graph';
import { Ints, mark, NONE, Reals, rewind, Span, span } from './memory';
import { OUTSIDE, Sides } from './sides';

export const LANES = 4;

/** Entry 2v holds the heights of node v, and entry 2v + 1 the greatest among v and its neighbours. */
export type Heights = Span<v128>;

export function heightOf(heights: Heights, node: i32, lane: i32): f32 {
  return load<f32>(heights.address(2 * node) + 4 * lane);
}

export function reachOf(heights: Heights, node: i32, lane: i32): f32 {
  return load<f32>(heights.address(2 * node + 1) + 4 * lane);
}

function findReach(graph: Graph, sides: Sides, heights: Heights, node: i32): void {
  const neighbours = graph.neighbours;
  let reach = heights[2 * node];
  for (let k = graph.starts[node], end = graph.starts[node + 1]; k < end; k++)
    if (sides[neighbours[k]] !== OUTSIDE) reach = f32x4.pmax(reach, heights[2 * neighbours[k]]);
  heights[2 * node + 1] = reach;
}

/** x, y, x + y and x − y. Where single precision blurs them, their cuts lose to those of the graph. */
export function measureCoordinates(
  graph: Graph,
  sides: Sides,
  points: Reals,
  nodes: Ints,
  count: i32,
  heights: Heights,
): void {
  const origin = points.from(2 * graph.firstUnknown[nodes[count - 1]]);
  for (let k = 0; k < count; k++) {
    const point = points.from(2 * graph.firstUnknown[nodes[k]]);
    const x = point[0] - origin[0];
    const y = point[1] - origin[1];
    heights[2 * nodes[k]] = f32x4(f32(x), f32(y), f32(x + y), f32(x - y));
  }
  for (let k = 0; k < count; k++) findReach(graph, sides, heights, nodes[k]);
}

/** Breadth-first search over one component, in which only nodes at distance NONE are entered. */
function search(graph: Graph, distances: Ints, queue: Ints, seed: i32, offset: i32): i32 {
  const starts = graph.starts;
  const neighbours = graph.neighbours;
  queue[0] = seed;
  distances[seed] = offset;
  let tail = 1;
  for (let head = 0; head < tail; head++) {
    const node = queue[head];
    const next = distances[node] + 1;
    for (let k = starts[node], end = starts[node + 1]; k < end; k++) {
      const neighbour = neighbours[k];
      if (distances[neighbour] !== NONE) continue;
      distances[neighbour] = next;
      queue[tail++] = neighbour;
    }
  }
  return distances[queue[tail - 1]] + 1;
}

/**
 * Graph distances from four nodes of a part, each as far as can be from those before it. Components
 * are stacked one above another. `distances` is scratch, and holds no NONE before or after.
 */
export function measureDistances(
  graph: Graph,
  sides: Sides,
  distances: Ints,
  nodes: Ints,
  count: i32,
  heights: Heights,
): void {
  const scratch = mark();
  const queue = span<i32>(count);
  const nearestSeed = span<i32>(count);
  let seed = nodes[0];
  for (let lane = 0; lane < LANES; lane++) {
    for (let k = 0; k < count; k++) distances[nodes[k]] = NONE;
    let offset = search(graph, distances, queue, seed, 0);
    let farthest = NONE;
    for (let k = 0; k < count; k++) {
      const node = nodes[k];
      if (distances[node] === NONE) offset = search(graph, distances, queue, node, offset);
      store<f32>(heights.address(2 * node) + 4 * lane, f32(distances[node]));
      nearestSeed[k] = lane === 0 ? distances[node] : min(nearestSeed[k], distances[node]);
      if (nearestSeed[k] > farthest) {
        farthest = nearestSeed[k];
        seed = node;
      }
    }
  }
  for (let k = 0; k < count; k++) findReach(graph, sides, heights, nodes[k]);
  rewind(scratch);
}
