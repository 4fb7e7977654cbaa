// Where a drawing has room for a source, a well or a plume. Its bounding box may be mostly hole or outside.
import { edgesOf, type Edge } from '../mesh/generate/edge-index';
import { distance, distanceToEdge } from '../mesh/generate/plane';
import type { Domain, Point } from '../scenario';
import type { Box, Room } from './declaration';

/** Rows, and points on a row. It is odd, so that the middle of a rectangle is one of them. */
const SAMPLES = 21;
/** A point is well inside if it is this far from the boundary, as a share of the farthest. */
const WELL_INSIDE = 0.45;

interface Sample {
  at: Point;
  depth: number;
}

/** The ends of the longest piece of this height that lies inside. */
function longestChord(edges: Edge[], y: number): [number, number] | undefined {
  const xs = edges
    .filter(({ a, b }) => a[1] > y !== b[1] > y)
    .map(({ a, b }) => a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]))
    .toSorted((a, b) => a - b);
  const chords = xs.flatMap((x, i): [number, number][] => (i % 2 === 0 ? [[x, xs[i + 1]]] : []));
  return least(chords, ([from, to]) => from - to);
}

const least = <Item>(items: Item[], cost: (item: Item) => number): Item =>
  items.toSorted((a, b) => cost(a) - cost(b))[0];

/** The first and the last of each run of neighbours that pass the test. */
function runsOf(row: Sample[], passes: (sample: Sample) => boolean): [Sample, Sample][] {
  const runs: [Sample, Sample][] = [];
  row.forEach((sample, i) => {
    if (!passes(sample)) return;
    if (i > 0 && passes(row[i - 1])) runs.at(-1)![1] = sample;
    else runs.push([sample, sample]);
  });
  return runs;
}

/** A drawing without an inside, which is refused when it is meshed, counts as its box. */
export function roomIn({ outer, holes }: Domain, box: Box): Room {
  const inBox = ([right, up]: Point): Point => [box.x + right * box.width, box.y + up * box.height];
  const edges = edgesOf([outer, ...holes]);
  const shares = Array.from({ length: SAMPLES }, (_, i) => (i + 0.5) / SAMPLES);
  const sampleAt = (at: Point): Sample => ({
    at,
    depth: edges.reduce((gap, { a, b }) => Math.min(gap, distanceToEdge(a, b, at)), Infinity),
  });
  const rows = shares.map((up) => {
    const [, y] = inBox([0, up]);
    const chord = longestChord(edges, y);
    return chord ? shares.map((share) => sampleAt([chord[0] + share * (chord[1] - chord[0]), y])) : [];
  });
  const deepest = Math.max(...rows.flat().map(({ depth }) => depth));
  if (!(deepest > 0 && deepest < Infinity)) {
    const lane: Room['lane'] = [inBox([0.25, 0.5]), inBox([0.75, 0.5])];
    return { ...box, breadth: Math.min(box.width, box.height), middle: inBox([0.5, 0.5]), lane, near: inBox };
  }

  const isWellInside = ({ depth }: Sample): boolean => depth >= WELL_INSIDE * deepest;
  const nearest = (samples: Sample[], place: Point): Point =>
    least(samples, ({ at }) => distance(at, inBox(place))).at;
  const lanes = rows.flatMap((row) =>
    runsOf(row, isWellInside).map(([from, to]) => ({
      ends: [from.at, to.at] as Room['lane'],
      // The area between the lane and the boundary prefers a long lane, and the middle of a broad one.
      area: row
        .slice(row.indexOf(from), row.indexOf(to) + 1)
        .reduce((sum, { depth }) => sum + depth * (row[1].at[0] - row[0].at[0]), 0),
    })),
  );
  return {
    ...box,
    breadth: 2 * deepest,
    middle: nearest(
      rows.flat().filter(({ depth }) => depth >= 0.99 * deepest),
      [0.5, 0.5],
    ),
    lane: least(lanes, ({ area }) => -area).ends,
    near: (place) => nearest(rows.flat().filter(isWellInside), place),
  };
}
