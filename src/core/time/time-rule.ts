// Quadrature in time that follows the data.
import { CUT, POLE } from '../formula/enclosure';
import type { Formula } from '../formula/formula';
import { AffineMap } from '../mesh/affine-map';
import type { Triangulation } from '../mesh/mesh';
import { SMOOTH } from '../quadrature/cells';
import { gauss } from '../quadrature/gauss';
import type { Interval } from './problem';

export interface TimeRule {
  /** `share` of the way through the step. The weights add up to 1. */
  nodes: { time: number; share: number; weight: number }[];
  /** False if a datum may do more than the rule can follow. */
  isResolved: boolean;
}

/** What depends on both place and time is watched at about so many places. */
const PLACES = 12;
const MOST_PIECES = 16;
/** The switches that are found in a whole run, and in one step beyond those. */
const [MOST_SWITCHES, MOST_IN_A_STEP] = [200, 6];

export function setTime(formulas: Iterable<Formula>, time: number): void {
  for (const formula of formulas) formula.time = time;
}

export function gaussInTime({ from, length }: Interval, cuts = [0, 1], order = 3): TimeRule['nodes'] {
  const { points, weights } = gauss(order);
  return cuts.slice(1).flatMap((end, k) =>
    Array.from(points, (point, i) => {
      const share = cuts[k] + point * (end - cuts[k]);
      return { time: from + share * length, share, weight: weights[i] * (end - cuts[k]) };
    }),
  );
}

/** A switch this close to an end of a step counts as lying on it. */
export const marginOf = ({ to, length }: Interval): number =>
  Math.min(1e-9 * length + 2e-11 * to, length / 4);

/** Does something while the formulas' enclosures cover a stretch of time. It leaves their clocks at its end. */
export function throughout<Result>(
  formulas: Formula[],
  from: number,
  to: number,
  work: () => Result,
): Result {
  setTime(formulas, to);
  for (const { enclosure } of formulas) enclosure.duration = to - from;
  try {
    return work();
  } finally {
    for (const { enclosure } of formulas) enclosure.duration = 0;
  }
}

const roughnessInTime = (formulas: Formula[], from: number, to: number): number =>
  throughout(formulas, from, to, () =>
    Math.max(0, ...formulas.map(({ enclosure }) => enclosure.roughnessInTime())),
  );

/** The first few times in (from, to) at which a part of a formula that depends on t alone jumps or has a kink. */
export function breaksOf(formulas: Formula[], from: number, to: number, most: number): number[] {
  const found: number[] = [];
  // Intervals may be unable to rule out a break along a whole stretch.
  let budget = 120 * most;
  function search(a: number, b: number): void {
    if (found.length === most || budget-- < 0 || b < 1e-12 * to || roughnessInTime(formulas, a, b) < CUT)
      return;
    if (b - a > 1e-13 * b) {
      search(a, (a + b) / 2);
      search((a + b) / 2, b);
    } else if (a > (found.at(-1) ?? from) * (1 + 1e-11) && b < to * (1 - 1e-11)) {
      found.push(Number(b.toPrecision(12)));
    }
  }
  search(from, to);
  return found;
}

/** The times at which data switch, as `t < 0.3 ? 1 : 0` does. A step should end on them. */
export const switchingTimes = (formulas: Formula[], end: number): number[] =>
  breaksOf(
    [...new Set(formulas)].filter(({ isUnsteady }) => isUnsteady),
    0,
    end,
    MOST_SWITCHES,
  );

function placesIn(mesh: Triangulation): number[][] {
  const map = new AffineMap(mesh);
  const stride = Math.ceil(mesh.regions.length / PLACES);
  const places: number[][] = [];
  for (let triangle = 0; triangle < mesh.regions.length; triangle += stride)
    places.push([map.moveTo(triangle).x(0.29, 0.38), map.y(0.29, 0.38)]);
  return places;
}

/** An edge that moves past a place does not count: over the whole domain, it changes things gradually. */
function isRough(formulas: Formula[], places: number[][], from: number, to: number): boolean {
  const isRoughAt = ({ enclosure }: Formula, [x, y]: number[]): boolean => {
    const roughness = enclosure.roughness(x, x, y, y);
    return roughness > SMOOTH && (roughness < CUT || roughness === POLE);
  };
  return (
    roughnessInTime(formulas, from, to) > SMOOTH ||
    throughout(formulas, from, to, () =>
      formulas.some((formula) => places.some((place) => isRoughAt(formula, place))),
    )
  );
}

/** Whether intervals allow values far beyond those at all these times: something may cross the domain unseen. */
function mayHideEvent(formula: Formula, { vertices }: Triangulation, times: number[]): boolean {
  const box = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < vertices.length; i++) {
    const at = 2 * (i % 2);
    box[at] = Math.min(box[at], vertices[i]);
    box[at + 1] = Math.max(box[at + 1], vertices[i]);
  }
  const rangeOver = (from: number, to: number): [number, number] =>
    throughout([formula], from, to, () => {
      const { enclosure } = formula;
      const { isTight } = enclosure;
      enclosure.isTight = true;
      enclosure.roughness(box[0], box[1], box[2], box[3]);
      enclosure.isTight = isTight;
      return enclosure.range(0);
    });
  const seen = Math.max(...times.flatMap((time) => rangeOver(time, time).map(Math.abs)));
  return times.slice(1).some((time, k) => rangeOver(times[k], time).some((end) => Math.abs(end) > 10 * seen));
}

/** Three Gauss points on each of a few pieces. One point, the middle, if no formula depends on time. */
export function timeRule(formulas: Formula[], mesh: Triangulation, interval: Interval): TimeRule {
  const unsteady = [...new Set(formulas)].filter(({ isUnsteady }) => isUnsteady);
  const { from, to, length } = interval;
  if (unsteady.length === 0 || length === 0)
    return { nodes: gaussInTime(interval, [0, 1], 1), isResolved: true };
  const places = placesIn(mesh);
  const margin = marginOf(interval);
  const inside = breaksOf(unsteady, from + margin, to - margin, MOST_IN_A_STEP);
  const cuts = [0, ...inside.map((time) => (time - from) / length), 1];
  const timeAt = (k: number): number => from + cuts[k] * length;
  for (;;) {
    const rough = cuts
      .slice(1)
      .flatMap((_, k) =>
        timeAt(k + 1) - timeAt(k) > 2 * margin &&
        isRough(unsteady, places, timeAt(k) + margin, timeAt(k + 1) - margin)
          ? [k]
          : [],
      );
    if (rough.length === 0 || cuts.length + rough.length > MOST_PIECES + 1) {
      const nodes = gaussInTime(interval, cuts);
      const times = [from + margin, ...nodes.map(({ time }) => time), to - margin];
      return {
        nodes,
        isResolved: rough.length === 0 && !unsteady.some((formula) => mayHideEvent(formula, mesh, times)),
      };
    }
    for (const k of rough.toReversed()) cuts.splice(k + 1, 0, (cuts[k] + cuts[k + 1]) / 2);
  }
}
