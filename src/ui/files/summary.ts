import type { Step } from '../../core/frame';
import { normOf } from '../../core/models/registry';
import type { Scenario } from '../../core/scenario';
import { formatBound, plural } from '../maths/numbers';
import { formatTime } from '../playback/time-words';
import { standings } from '../results/standings';

/** What a painted picture says of its step, in two lines. */
export function summaryOf(scenario: Scenario, step: Step, index: number): string[] {
  const { relation } = standings[step.standing];
  return [
    `${normOf(scenario).label}${scenario.time ? ' over (0, t)' : ''} ${relation} ${formatBound(step.estimate)} (${step.standing})`,
    `${scenario.time ? formatTime(step, scenario) : `step ${index + 1}`} · ${plural(step.dofs, 'unknown')}`,
  ];
}
