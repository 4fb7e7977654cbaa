// Nested dissection (George 1973): order two halves first, and the separator between them last.

import { Cut, tryCuts } from './cut';
import { Graph } from './graph';
import { heightOf, Heights, measureCoordinates, measureDistances, reachOf } from './heights';
import { Ints, Reals, record, span, unset, zeros } from './memory';
import { prepareShortening, shorten } from './separator';
import { HIGH, LOW, OUTSIDE, SEPARATOR, Sides } from './sides';

/** A part with about this many unknowns is left as it is. */
const LEAF_UNKNOWNS = 12;
/** A square of n nodes is cut at the cost √n. Beyond this multiple of it, look for a better cut. */
const POOR_CUT = 1.4;
/** In parts with fewer nodes, a better cut does not repay the search. */
const WORTH_SEARCHING = 64;
const WORTH_SHORTENING = 400;
/** If a separator this long cannot be shortened, the part is a lattice, and its halves are spared the attempt. */
const TELLING_LENGTH = 100;

let graph = unset<Graph>();
let sides = unset<Sides>();
let leafSize = 0;
let hasCoordinates = false;
let coordinates = unset<Heights>();
let distances = unset<Heights>();
let distanceScratch = unset<Ints>();
let separator = unset<Ints>();
let highNodes = unset<Ints>();
let cut = unset<Cut>();
const sizes = changetype<Ints>(memory.data(16));

/** The reach may stem from a neighbour that has since left the part, so look at the neighbours. */
function touchesHighSide(node: i32): bool {
  const neighbours = graph.neighbours;
  for (let k = graph.starts[node + 1] - 1, start = graph.starts[node]; k >= start; k--) {
    const neighbour = neighbours[k];
    if (sides[neighbour] !== OUTSIDE && heightOf(cut.heights, neighbour, cut.lane) > cut.level) return true;
  }
  return false;
}

function assignSides(nodes: Ints, count: i32): void {
  const heights = cut.heights;
  const lane = cut.lane;
  const level = cut.level;
  const nodeSides = sides;
  const list = separator;
  let high = 0;
  let candidates = 0;
  for (let k = 0; k < count; k++) {
    const node = nodes[k];
    const isHigh = i32(heightOf(heights, node, lane) > level);
    nodeSides[node] = LOW + u8(isHigh);
    high += isHigh;
    list[candidates] = node;
    candidates += i32(reachOf(heights, node, lane) > level) & ~isHigh;
  }
  let length = 0;
  for (let k = 0; k < candidates; k++) {
    const node = list[k];
    if (!touchesHighSide(node)) continue;
    nodeSides[node] = SEPARATOR;
    list[length++] = node;
  }
  sizes[LOW] = count - high - length;
  sizes[HIGH] = high;
  sizes[SEPARATOR] = length;
}

/** Low side, high side, separator. Each side keeps its order, and so its locality in memory. */
function arrange(nodes: Ints, count: i32): void {
  const nodeSides = sides;
  const held = highNodes;
  let low = 0;
  let high = 0;
  for (let k = 0; k < count; k++) {
    const node = nodes[k];
    nodes[low] = node;
    held[high] = node;
    low += i32(nodeSides[node] === LOW);
    high += i32(nodeSides[node] === HIGH);
  }
  for (let k = 0; k < high; k++) nodes[low + k] = held[k];
  for (let k = 0; k < count - low - high; k++) {
    nodes[low + high + k] = separator[k];
    nodeSides[separator[k]] = OUTSIDE;
  }
}

/** Distances measured on a part go on serving its halves for as long as they cut well. */
function dissectPart(nodes: Ints, count: i32, hasDistances: bool, isLattice: bool): void {
  while (count > leafSize) {
    cut.cost = Infinity;
    if (hasCoordinates) tryCuts(cut, coordinates, nodes, count);
    if (hasDistances) tryCuts(cut, distances, nodes, count);
    if (
      count >= WORTH_SEARCHING ? cut.cost > POOR_CUT * sqrt(f64(count)) + 4 : !hasCoordinates && !hasDistances
    ) {
      // The best cut so far may refer to the distances that are about to be replaced.
      cut.cost = Infinity;
      measureDistances(graph, sides, distanceScratch, nodes, count, distances);
      hasDistances = true;
      isLattice = false;
      if (hasCoordinates) tryCuts(cut, coordinates, nodes, count);
      tryCuts(cut, distances, nodes, count);
    }
    if (cut.cost === Infinity) return;
    assignSides(nodes, count);
    if (count >= WORTH_SHORTENING && !isLattice)
      isLattice = !shorten(separator, sizes) && sizes[SEPARATOR] >= TELLING_LENGTH;
    const low = sizes[LOW];
    const high = sizes[HIGH];
    arrange(nodes, count);
    // Recursion into the smaller side alone keeps the call stack logarithmic.
    dissectPart(low < high ? nodes : nodes.from(low), min(low, high), hasDistances, isLattice);
    if (low < high) nodes = nodes.from(low);
    count = max(low, high);
  }
}

/** Reorders `nodes`, as a subgraph without the other nodes. `points` may be null. */
export function dissect(source: Graph, points: Reals, nodes: Ints, count: i32): void {
  if (count === 0) return;
  graph = source;
  leafSize = max(2, (LEAF_UNKNOWNS * count) / graph.firstUnknown[graph.size]);
  sides = zeros<u8>(graph.size);
  for (let k = 0; k < count; k++) sides[nodes[k]] = LOW;
  cut = record<Cut>();
  separator = span<i32>(count + 1);
  highNodes = span<i32>(count + 1);
  coordinates = span<v128>(2 * graph.size);
  distances = span<v128>(2 * graph.size);
  distanceScratch = zeros<i32>(graph.size);
  prepareShortening(graph, sides, count);
  hasCoordinates = points.address() !== 0;
  if (hasCoordinates) measureCoordinates(graph, sides, points, nodes, count, coordinates);
  dissectPart(nodes, count, false, false);
}
