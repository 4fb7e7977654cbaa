import type { Step } from '../../core/frame';
import { normOf } from '../../core/models/registry';
import type { Scenario } from '../../core/scenario';
import { formatBound, plural } from '../maths/numbers';
import { standings } from '../results/standings';

/** What a painted picture says of its step, in two lines. */
export function summaryOf(scenario: Scenario, step: Step, index: number): string[] {
  const { relation } = standings[step.standing];
  return [
    `${normOf(scenario).label} ${relation} ${formatBound(step.estimate)} (${step.standing})`,
    `step ${index + 1} · ${plural(step.dofs, 'unknown')}`,
  ];
}
