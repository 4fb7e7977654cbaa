import type { Step } from '../../core/frame';
import { modelOf } from '../../core/models/registry';
import type { Scenario } from '../../core/scenario';
import { formatBound, plural } from '../maths/numbers';
import { standings } from '../results/standings';

/** What a painted picture says of its step, in two lines. */
export function summaryOf({ model }: Scenario, step: Step, index: number): string[] {
  const { relation } = standings[step.standing];
  return [
    `${modelOf(model.id).norm.label} ${relation} ${formatBound(step.estimate)} (${step.standing})`,
    `step ${index + 1} · ${plural(step.dofs, 'unknown')}`,
  ];
}
