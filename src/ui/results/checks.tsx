import { lazy, Suspense, type ReactNode } from 'react';
import type { Step } from '../../core/frame';
import { inspectedFields } from '../../core/inspect/obstacles';
import { Checkbox } from '../controls/checkbox';
import { useHasReference, useObstacle } from '../inside/tool';
import { LowerBoundSwitch, obstacleToLowerBound } from '../settings/lower-bound';
import { useScenario } from '../state/scenario';
import { setView } from '../state/view';
import { Bracket } from './bracket';

const ReferenceFacts = lazy(() => import('../inside/reference-facts'));

/** Two ways to tell how sharp the estimate is: a lower bound, and a finer solution. Each shows where it applies. */
export function Checks({ step }: { step: Step }): ReactNode {
  const hasLowerBound = useScenario(({ scenario }) => obstacleToLowerBound(scenario) === null);
  const obstacle = useObstacle('reference');
  const hasReference = useHasReference();
  const bracket = (
    <Bracket step={step} inside={step.error === null ? null : { label: 'true error', value: step.error }} />
  );
  return (
    <div className="checks">
      {hasLowerBound && <LowerBoundSwitch />}
      {step.error === null && obstacle === null && (
        <Checkbox
          checked={hasReference}

          onChange={(reference) => setView({ reference, field: reference ? inspectedFields.error : null })}
        >
          Compare with a finer solution
        </Checkbox>
      )}
      <Suspense fallback={bracket}>{hasReference ? <ReferenceFacts step={step} /> : bracket}</Suspense>
    </div>
  );
}
