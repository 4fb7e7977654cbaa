// Quadrature in time that follows the data.
import { CUT } from '../formula/enclosure';
import type { Formula } from '../formula/formula';
import { AffineMap } from '../mesh/affine-map';
import type { Triangulation } from '../mesh/mesh';
import { gauss } from '../quadrature/gauss';
import type { Interval } from './problem';

export interface TimeRule {
  /** `share` of the way through the step. The weights add up to 1. */
  nodes: { time: number; share: number; weight: number }[];
  /** False if a datum swings faster than the rule can follow. */
  isResolved: boolean;
}

/** The data are watched at about so many places. */
const PLACES = 12;
/** Three Gauss points follow a formula whose arguments vary by this much to a few parts in 10⁴. */
const SMOOTH = 3;
const MOST_PIECES = 16;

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

/** The greatest roughness of the formulas over a stretch of time, at some points. It leaves their clocks changed. */
function roughness(formulas: Formula[], places: number[][], from: number, to: number): number {
  let most = 0;
  for (const formula of formulas) {
    const { enclosure } = formula;
    formula.time = to;
    enclosure.duration = to - from;
    for (const [x, y] of places) most = Math.max(most, enclosure.roughness(x, x, y, y));
    enclosure.duration = 0;
  }
  return most;
}

/** Whether a formula may jump or have a kink at a point, within a step or at its ends. */
export const mayBreakWithin = (formula: Formula, place: number[], { from, to, length }: Interval): boolean =>
  roughness([formula], [place], from - 1e-9 * length, to + 1e-9 * length) >= CUT;

function placesIn(mesh: Triangulation): number[][] {
  const map = new AffineMap(mesh);
  const stride = Math.ceil(mesh.regions.length / PLACES);
  const places: number[][] = [];
  for (let triangle = 0; triangle < mesh.regions.length; triangle += stride) {
    // No two lie alike in their triangles, or on a grid they would share a coordinate.
    const [xi, eta] = [0.2 + 0.0171 * places.length, 0.4 - 0.0113 * places.length];
    places.push([map.moveTo(triangle).x(xi, eta), map.y(xi, eta)]);
  }
  return places;
}

/** The first few times in (from, to) at which a formula jumps or has a kink at one of the places. */
function breaksOf(formulas: Formula[], places: number[][], from: number, to: number, most: number): number[] {
  const found: number[] = [];
  const gap = 1e-12 * to;
  // Intervals may be unable to rule out a break along a whole stretch.
  let budget = 100 * most;
  function search(a: number, b: number): void {
    if (found.length === most || budget-- < 0 || roughness(formulas, places, a, b) < CUT) return;
    if (b - a > gap)
      for (const [start, end] of [
        [a, (a + b) / 2],
        [(a + b) / 2, b],
      ])
        search(start, end);
    else if (a > (found.at(-1) ?? from) + 4 * gap && b < to - 4 * gap) found.push(Number(b.toPrecision(11)));
  }
  search(from, to);
  return found;
}

/** The times at which data switch everywhere at once, as `t < 0.3 ? 1 : 0` does. A step should end on them. */
export function switchingTimes(formulas: Formula[], mesh: Triangulation, end: number): number[] {
  const places = placesIn(mesh);
  const times = formulas
    .filter(({ isUnsteady }) => isUnsteady)
    .flatMap((formula) => {
      // The front of something that moves passes two places at different times.
      const all = places.flatMap((place) => breaksOf([formula], [place], 0, end, 64));
      return all.filter((time, k) => all.indexOf(time) < k);
    });
  return [...new Set(times)].toSorted((a, b) => a - b);
}

/** Three Gauss points on each of a few pieces. One point, the middle, if no formula depends on time. */
export function timeRule(formulas: Formula[], mesh: Triangulation, interval: Interval): TimeRule {
  const unsteady = formulas.filter(({ isUnsteady }) => isUnsteady);
  if (unsteady.length === 0) return { nodes: gaussInTime(interval, [0, 1], 1), isResolved: true };
  const { from, to, length } = interval;
  const places = placesIn(mesh);
  const margin = 1e-9 * length;
  const inside = breaksOf(unsteady, places, from, to, 3).filter(
    (time) => time > from + margin && time < to - margin,
  );
  const cuts = [0, ...inside.map((time) => (time - from) / length), 1];
  const isRough = (k: number): boolean => {
    const found = roughness(
      unsteady,
      places,
      from + cuts[k] * length + margin,
      from + cuts[k + 1] * length - margin,
    );
    return found > SMOOTH && found < CUT;
  };
  for (;;) {
    const rough = cuts.slice(1).flatMap((_, k) => (isRough(k) ? [k] : []));
    if (rough.length === 0 || cuts.length + rough.length > MOST_PIECES + 1)
      return { nodes: gaussInTime(interval, cuts), isResolved: rough.length === 0 };
    for (const k of rough.toReversed()) cuts.splice(k + 1, 0, (cuts[k] + cuts[k + 1]) / 2);
  }
}
