// Stopping an iteration, linear or not, once its share of the error no longer matters.
import { rootOfSquares } from '../fem/calculus';

/** Whether estimates are compared on every element, or as totals. */
export type Reach = 'local' | 'global';

/** An element counts as having at least this much of the mean error, or one with none would never be content. */
const FLOOR = 1e-6;

/** Whether one estimate is at most a share of another. Both are given element by element. */
export function isOutweighed(small: Float64Array, large: Float64Array, share: number, reach: Reach): boolean {
  const total = rootOfSquares(large);
  if (reach === 'global') return rootOfSquares(small) <= share * total;
  const floor = (FLOOR * total) / Math.sqrt(large.length);
  return small.every((eta, k) => eta <= share * Math.max(large[k], floor));
}

export interface Stop<Iterate> {
  /** Evenly spaced from the first on, and then the last. */
  iterates: Iterate[];
  /** Whether the iterates ran out before one was good enough. */
  hasStalled: boolean;
}

const MOST_KEPT = 40;

/** Draws iterates up to the first that is good enough. Their source must end at its cap, and give at least one. */
export function iterateUntil<Iterate>(
  source: Iterable<Iterate>,
  isGoodEnough: (iterate: Iterate) => boolean,
): Stop<Iterate> {
  let kept: Iterate[] = [];
  let last: Iterate[] = [];
  let [count, stride, hasStalled] = [0, 1, true];
  for (const iterate of source) {
    if (last.length > 0 && count++ % stride === 0) kept.push(...last);
    if (kept.length === MOST_KEPT) [kept, stride] = [kept.filter((_, k) => k % 2 === 0), 2 * stride];
    last = [iterate];
    hasStalled = !isGoodEnough(iterate);
    if (!hasStalled) break;
  }
  return { iterates: [...kept, ...last], hasStalled };
}

/**
 * Estimates each state of a solver by comparing it with a later one. It looks further ahead until the error of that
 * one is negligible, or the states run out. The last state is compared with itself.
 */
export function* lookAhead<State, Estimate>(
  states: Iterator<State>,
  compare: (state: State, ahead: State) => Estimate,
  isFarEnough: (estimate: Estimate) => boolean,
): Generator<Estimate> {
  const waiting: State[] = [];
  function draw(): boolean {
    const { done, value } = states.next();
    if (!done) waiting.push(value);
    // A look far ahead skips some of the states between, which would fill the memory.
    if (waiting.length > MOST_KEPT) waiting.splice(1, 1);
    return !done;
  }
  for (draw(); waiting.length > 0; waiting.shift()) {
    if (waiting.length === 1) draw();
    let estimate = compare(waiting[0], waiting.at(-1)!);
    while (!isFarEnough(estimate) && draw()) estimate = compare(waiting[0], waiting.at(-1)!);
    yield estimate;
  }
}
