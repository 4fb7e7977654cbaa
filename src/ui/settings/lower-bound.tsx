import type { ReactNode } from 'react';
import { intervalOf } from '../../core/interval/strip';
import { modelOf, pick } from '../../core/models/registry';
import type { Scenario } from '../../core/scenario';
import { Checkbox } from '../controls/checkbox';
import { editSection, useScenario } from '../state/scenario';
import { NEEDS_DIRECT, NOT_ON_INTERVAL } from './reasons';

export function obstacleToLowerBound({ domain, model, scheme, solver, time }: Scenario): string | null {
  if (time) return 'is for steady problems';
  if (intervalOf(domain)) return NOT_ON_INTERVAL;
  if (solver.id !== 'direct') return NEEDS_DIRECT;
  const { hasLowerBound, label } = pick(modelOf(model.id).schemes, scheme.id, 'scheme.id');
  return hasLowerBound ? null : `not for “${label}”`;
}

export function LowerBoundSwitch(): ReactNode {
  return (
    <Checkbox
      checked={useScenario(({ scenario }) => scenario.estimator.lowerBound)}
      obstacle={useScenario(({ scenario }) => obstacleToLowerBound(scenario))}
      onChange={(lowerBound) => editSection('estimator', { lowerBound })}
    >
      Bound it from below too
    </Checkbox>
  );
}
