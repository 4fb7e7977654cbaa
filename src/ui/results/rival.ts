import { useEffect } from 'react';
import { useStore } from 'zustand';
import type { Step } from '../../core/frame';
import { limits } from '../../core/limits';
import type { Scenario } from '../../core/scenario';
import { formatBound, formatNumber, plural } from '../maths/numbers';
import { Runner } from '../runs/runner';
import { useRun } from '../state/runs';

const runner = new Runner({ pictures: false });
/** The scenario that it was last started on. */
let started: string | null = null;

/** A step at most quadruples the unknowns, so with this budget Dörfler's curve passes the end of any by hand. */
function rivalOf(scenario: Scenario): Scenario {
  const maxDofs = Math.min(4 * scenario.adapt.maxDofs, limits.unknowns);
  const adapt = { ...scenario.adapt, marks: [], maxDofs, maxSteps: limits.steps, tolerance: 0 };
  return { ...scenario, title: '', note: '', adapt: { ...adapt, marking: 'doerfler' } };
}

/** While the marking is by hand: the steps of Dörfler's rule on the same problem, to just past the budget. */
export function useRivalSteps(): Step[] {
  const scenario = useRun((run) => (run.scenario?.adapt.marking === 'manual' ? run.scenario : null));
  const isPreview = useRun(({ status }) => status === 'preview');
  useEffect(() => {
    const rival = scenario && !isPreview ? rivalOf(scenario) : null;
    const key = rival && JSON.stringify(rival);
    if (key === started) return;
    started = key;
    runner.clear();
    if (rival) runner.start(rival);
  }, [scenario, isPreview]);
  const steps = useStore(runner.store, (run) => run.steps);
  return scenario ? steps.filter((_, i) => i === 0 || steps[i - 1].dofs < scenario.adapt.maxDofs) : [];
}

/** Estimates within this fraction are level. */
const LEVEL = 0.01;

/** A step against the rival's curve at equal unknowns, read off the log–log plot. Null beyond that curve. */
export function verdictOn({ dofs, estimate }: Pick<Step, 'dofs' | 'estimate'>, rival: Step[]): string | null {
  const after = rival.findIndex((step) => step.dofs >= dofs);
  if (after < 0) return null;
  const [a, b] = [rival[Math.max(0, after - 1)], rival[after]];
  const s = a === b ? 0 : Math.log(dofs / a.dofs) / Math.log(b.dofs / a.dofs);
  const theirs = a.estimate ** (1 - s) * b.estimate ** s;
  const excess = estimate / theirs - 1;
  const percent = `${Math.round(100 * Math.abs(excess))} %`;
  const outcome =
    excess > LEVEL
      ? `Dörfler leads: yours is ${percent} higher.`
      : excess < -LEVEL
        ? `You lead: yours is ${percent} lower.`
        : 'You are level.';
  return `With ${plural(dofs, 'unknown')} your estimate is ${formatBound(estimate)}, and Dörfler’s curve is at ${formatNumber(theirs)}. ${outcome}`;
}
