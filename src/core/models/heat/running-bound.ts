import { sumOf } from '../../arrays';
import { rootOfSquares } from '../../fem/calculus';
import type { Step } from '../../frame';
import { Totals } from '../../time/totals';

/** What one step adds to a bound, as roots of mean squares over the step. */
export interface StepBound {
  /** By component id: those that have a place, on each triangle, and the others. */
  terms: Record<string, Float64Array>;
  others: Record<string, number>;
  /** By reading id: further norms to add up. */
  readings?: Record<string, number>;
  /** The bound is the sum of their norms over (0, t), and this multiple of the initial error. */
  summands: number[];
  initialFactor: number;
  /** What a finer mesh would reduce, and what a shorter step would. */
  indicators: Float64Array;
  timeError: number;
}

export class RunningBound {
  private readonly components = new Totals<string>();
  private readonly readings = new Totals<string>();
  private readonly summands = new Totals<string>();

  add(
    step: StepBound,
    length: number,
    initialError: number,
  ): Pick<Step, 'estimate' | 'components' | 'parts' | 'readings'> {
    const overStep = (entries: [string, number][]): Record<string, number> =>
      Object.fromEntries(entries.map(([id, norm]) => [id, Math.sqrt(length) * norm]));
    const parts = overStep([
      ...Object.entries(step.terms).map(([id, term]): [string, number] => [id, rootOfSquares(term)]),
      ...Object.entries(step.others),
    ]);
    const initial = step.initialFactor * initialError;
    const summands = Object.values(this.summands.add(overStep(Object.entries(step.summands))));
    return {
      estimate: sumOf(summands, initial),
      components: { ...this.components.add(parts), initial },
      parts,
      readings: this.readings.add(overStep(Object.entries(step.readings ?? {}))),
    };
  }
}
