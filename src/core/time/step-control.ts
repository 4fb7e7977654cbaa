// How long the steps are. Lengths halve and double, so that most steps can reuse a factorization.
import type { Scenario, TimeSettings } from '../scenario';
import type { Interval, Trial } from './problem';

/** Per root of its length, the error in time doubles with the step. Below this share of its goal it can afford that. */
const ROOM = 0.4;
/** A step that ends this close to a break, as a share of its length, ends on it. */
const SNAP = 1e-6;

export class StepControl {
  now = 0;
  private length: number;
  /** ‖u_h‖² over (0, now). */
  private size2 = 0;
  private readonly time: TimeSettings;
  private readonly tolerance: number;
  private readonly isFixed: boolean;
  private readonly stops: number[];

  constructor({ time, adapt }: Scenario, breaks: number[] = []) {
    this.time = time!;
    this.length = this.time.step;
    this.tolerance = adapt.tolerance;
    this.isFixed = adapt.marking === 'none';
    // Of breaks that differ by round-off, the last stands for all.
    const stops = [...breaks.filter((stop) => stop < this.time.end).toSorted((a, b) => a - b), this.time.end];
    this.stops = stops.filter((stop, k) => !(stops[k + 1] - stop < 1e-11 * stop));
  }

  get interval(): Interval {
    const { now, length } = this;
    const stop = this.stops.find((each) => each > now)!;
    const excess = now + length - stop;
    if (excess < -SNAP * length) return { from: now, to: now + length, length };
    return { from: now, to: stop, length: excess > SNAP * length ? stop - now : length };
  }

  /**
   * Half of the tolerance, for space and again for time. A solution that has died down is measured against its
   * past, or its last traces would be resolved as finely as its peak.
   */
  allowed({ size, noise = 0 }: Trial<unknown>): number {
    const past = Math.sqrt((this.size2 * this.interval.length) / this.time.end);
    return Math.max((this.tolerance / 2) * Math.max(size, past), noise);
  }

  /** `goal` is the greater of what is allowed and of the error in space: a step gains nothing from being better than its mesh. */
  isTooLong({ advice, timeError }: Trial<unknown>, goal: number): boolean {
    return !this.isFixed && (advice ? advice === 'shorten' : timeError > goal);
  }

  /** False at the shortest step. */
  halve(): boolean {
    const { length } = this.interval;
    if (length <= this.time.shortest || this.now + length / 2 === this.now) return false;
    this.length = Math.max(length / 2, this.time.shortest);
    return true;
  }

  /** A fixed step that a diverging iteration has halved grows back. */
  pass({ advice, timeError, size }: Trial<unknown>, goal: number, wasHalved: boolean): void {
    this.now = this.interval.to;
    this.size2 += size ** 2;
    const mayGrow = this.isFixed || (advice ? advice === 'lengthen' : timeError <= ROOM * goal);
    if (mayGrow && !wasHalved)
      this.length = Math.min(2 * this.length, this.isFixed ? this.time.step : this.time.longest);
  }
}
