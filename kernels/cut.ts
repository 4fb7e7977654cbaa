import { Heights, LANES } from './heights';
import { Ints, Span } from './memory';
import { cutCost } from './sides';

/** Parts up to this size are cut at their mean height, larger ones at quantiles of a sample. */
const SMALL_PART = 200;
const MOST_SAMPLES = 255;
const GOLDEN_RATIO: u32 = 0x9e3779b9;

const samples = changetype<Span<v128>>(memory.data(16 * MOST_SAMPLES, 16));
const tallies = changetype<Span<v128>>(memory.data(48, 16));

/** The best cut seen so far. Its separator is the nodes with height ≤ level < reach. */
@unmanaged
export class Cut {
  cost: f64;
  heights: Heights;
  lane: i32;
  level: f32;
}

function tryLevels(best: Cut, heights: Heights, nodes: Ints, count: i32, levels: v128): void {
  let notHigh = i32x4.splat(0);
  let low = i32x4.splat(0);
  for (let k = 0; k < count; k++) {
    const entry = heights.from(2 * nodes[k]);
    notHigh = i32x4.sub(notHigh, f32x4.le(entry[0], levels));
    low = i32x4.sub(low, f32x4.le(entry[1], levels));
  }
  tallies[0] = low;
  tallies[1] = notHigh;
  tallies[2] = levels;
  for (let lane = 0; lane < LANES; lane++) {
    const tally = tallies.address() + 4 * lane;
    const cost = cutCost(
      load<i32>(tally),
      load<i32>(tally, 16) - load<i32>(tally),
      count - load<i32>(tally, 16),
    );
    if (cost >= best.cost) continue;
    best.cost = cost;
    best.heights = heights;
    best.lane = lane;
    best.level = load<f32>(tally, 32);
  }
}

/** The levels that would put this node squarely in the separator. */
function levelsThrough(heights: Heights, node: i32): v128 {
  return f32x4.mul(f32x4.add(heights[2 * node], heights[2 * node + 1]), f32x4.splat(0.5));
}

/** Insertion sort of all four lanes at once. */
function sortSample(heights: Heights, nodes: Ints, count: i32, size: i32): void {
  for (let k = 0; k < size; k++) {
    // Even strides would resonate with the rows of a grid.
    const pick = i32((u64(u32(k) * GOLDEN_RATIO) * u64(count)) >> 32);
    let carried = levelsThrough(heights, nodes[pick]);
    for (let j = 0; j < k; j++) {
      const held = samples[j];
      samples[j] = f32x4.pmin(held, carried);
      carried = f32x4.pmax(carried, held);
    }
    samples[k] = carried;
  }
}

/** Replaces `best` if a level set of these heights cuts the part at a lower cost. */
export function tryCuts(best: Cut, heights: Heights, nodes: Ints, count: i32): void {
  if (count <= SMALL_PART) {
    let sum = f32x4.splat(0);
    for (let k = 0; k < count; k++) sum = f32x4.add(sum, levelsThrough(heights, nodes[k]));
    tryLevels(best, heights, nodes, count, f32x4.div(sum, f32x4.splat(f32(count))));
    return;
  }
  const size = min(i32(2 * sqrt(f64(count))), MOST_SAMPLES);
  sortSample(heights, nodes, count, size);
  for (let tenths = 4; tenths <= 6; tenths++)
    tryLevels(best, heights, nodes, count, samples[(size * tenths) / 10]);
}
