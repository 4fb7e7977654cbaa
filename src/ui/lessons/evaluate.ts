// Turns what a lesson says of its runs into text. The player and the test of the lessons share it.
import type { Frame, Step } from '../../core/frame';
import type { Scenario } from '../../core/scenario';
import type { Figure, Run, Statement } from '../../lessons/lesson';
import { changed } from '../../lessons/scene';
import { formatBound, formatCount, formatLowerBound, formatNumber, withMinus } from '../maths/numbers';
import { fitTail } from '../plot/series';

export interface Computed {
  steps: Step[];
  frames: (Frame | null)[];
}

/** Thrown where a lesson reads a run that is not there yet: compute it, and ask again. */
export class Missing extends Error {
  readonly scenario: Scenario;

  constructor(scenario: Scenario) {
    super('this run has not been computed');
    this.scenario = scenario;
  }
}

export function runOf(scenario: Scenario, lookUp: (scenario: Scenario) => Computed | undefined): Run {
  function computed(): Computed {
    const found = lookUp(scenario);
    if (!found) throw new Missing(scenario);
    return found;
  }
  return {
    scenario,
    get steps() {
      return computed().steps;
    },
    get first() {
      return computed().steps[0];
    },
    get last() {
      return computed().steps.at(-1)!;
    },
    frame: (step) => computed().frames.at(step < 0 ? step : step - 1)!,
    slope: (of) => fitTail(computed().steps.map((step) => [step.dofs, step[of] ?? NaN]))?.slope ?? NaN,
    with: (change) => runOf(changed(scenario, change), lookUp),
  };
}

function format(figure: Figure): string {
  const value = typeof figure === 'number' ? figure : figure.value;
  if (!Number.isFinite(value)) throw new RangeError('a figure of the lesson is not a number');
  if (typeof figure !== 'number') return (figure.round === 'up' ? formatBound : formatLowerBound)(value);
  const isWhole = Number.isInteger(value) || Math.abs(value) >= 1000;
  return isWhole && Math.abs(value) < 1e7 ? withMinus(formatCount(Math.round(value))) : formatNumber(value);
}

/** Null if the statement does not hold. */
export function wordsOf({ pieces, figures, holds }: Statement, run: Run, before: Run): string | null {
  if (!holds(run, before)) return null;
  return String.raw({ raw: pieces }, ...figures.map((figure) => format(figure(run, before))));
}
