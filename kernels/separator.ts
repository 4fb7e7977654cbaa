// Shortens a separator by moves in the manner of Fiduccia and Mattheyses. A node leaves for one
// side and draws in its neighbours from the other; a pass runs one way, and may climb out of a
// local minimum before it returns to the best state it saw.

import { Graph } from './graph';
import { Ints, NONE, span, unset } from './memory';
import { cutCost, HIGH, LOW, SEPARATOR, Sides } from './sides';

/** A node that would draw in this many neighbours, or more, never moves. */
const BUCKETS = 4;
const MOST_PASSES = 8;

let graph = unset<Graph>();
let sides = unset<Sides>();
/** For a node of the separator, how many neighbours it would draw in. */
let draws = unset<Ints>();
/** The moves of a pass: v if it entered the separator, ~v if it left. */
let journal = unset<Ints>();

// Linked stacks of nodes by their draws. A node is pushed again when that changes, so entries go stale.
const bucketTops = changetype<Ints>(memory.data(4 * BUCKETS));
let entries = unset<Ints>();
let entryCount = 0;

export function prepareShortening(source: Graph, nodeSides: Sides, largestPart: i32): void {
  graph = source;
  sides = nodeSides;
  draws = span<i32>(graph.size);
  journal = span<i32>(2 * largestPart);
  entries = span<i32>(2 * BUCKETS * largestPart);
}

function offer(node: i32, drawn: i32): void {
  draws[node] = drawn;
  if (drawn >= BUCKETS) return;
  entries[entryCount] = node;
  entries[entryCount + 1] = bucketTops[drawn];
  bucketTops[drawn] = entryCount;
  entryCount += 2;
}

function takeCheapest(): i32 {
  for (let bucket = 0; bucket < BUCKETS; bucket++) {
    while (bucketTops[bucket] !== NONE) {
      const node = entries[bucketTops[bucket]];
      bucketTops[bucket] = entries[bucketTops[bucket] + 1];
      if (sides[node] === SEPARATOR) return node;
    }
  }
  return NONE;
}

/** Offers a node of the separator. If it has just entered, its neighbours there now draw one less. */
function enter(node: i32, shrinking: u8, isNew: bool): void {
  const neighbours = graph.neighbours;
  let drawn = 0;
  for (let k = graph.starts[node], end = graph.starts[node + 1]; k < end; k++) {
    const neighbour = neighbours[k];
    drawn += i32(sides[neighbour] === shrinking);
    if (isNew && sides[neighbour] === SEPARATOR && neighbour !== node) offer(neighbour, draws[neighbour] - 1);
  }
  offer(node, drawn);
}

/** `sizes` counts the nodes by side. */
function pass(separator: Ints, sizes: Ints, growing: u8, shrinking: u8): void {
  const length = sizes[SEPARATOR];
  for (let bucket = 0; bucket < BUCKETS; bucket++) bucketTops[bucket] = NONE;
  entryCount = 0;
  for (let k = 0; k < length; k++) enter(separator[k], shrinking, false);

  let bestCost = cutCost(sizes[LOW], length, sizes[HIGH]);
  let kept = 0;
  let moves = 0;
  for (let node = takeCheapest(); node !== NONE && moves - kept < 4 * length; node = takeCheapest()) {
    move(node, SEPARATOR, growing, sizes);
    journal[moves++] = ~node;
    for (let k = graph.starts[node]; k < graph.starts[node + 1]; k++) {
      const neighbour = graph.neighbours[k];
      if (sides[neighbour] !== shrinking) continue;
      move(neighbour, shrinking, SEPARATOR, sizes);
      journal[moves++] = neighbour;
      enter(neighbour, shrinking, true);
    }
    const cost = cutCost(sizes[LOW], sizes[SEPARATOR], sizes[HIGH]);
    if (cost < bestCost) {
      bestCost = cost;
      kept = moves;
    }
  }
  while (moves > kept) {
    const entry = journal[--moves];
    if (entry < 0) move(~entry, growing, SEPARATOR, sizes);
    else move(entry, SEPARATOR, shrinking, sizes);
  }

  let count = 0;
  for (let k = 0; k < length + kept; k++) {
    const node = k < length ? separator[k] : journal[k - length];
    if (node >= 0 && sides[node] === SEPARATOR) separator[count++] = node;
  }
}

function move(node: i32, from: u8, to: u8, sizes: Ints): void {
  sides[node] = to;
  sizes[from] -= 1;
  sizes[to] += 1;
}

/** Updates the sides, the list of the separator's nodes and the sizes. Tells whether it got shorter. */
export function shorten(separator: Ints, sizes: Ints): bool {
  const original = sizes[SEPARATOR];
  for (let count = 0, before = original + 1; count < MOST_PASSES && sizes[SEPARATOR] < before; count += 2) {
    before = sizes[SEPARATOR];
    pass(separator, sizes, LOW, HIGH);
    pass(separator, sizes, HIGH, LOW);
  }
  return sizes[SEPARATOR] < original;
}
