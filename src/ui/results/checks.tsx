import { lazy, Suspense, type ReactNode } from 'react';
import type { Step } from '../../core/frame';
import { inspectedFields } from '../../core/inspect/obstacles';
import { intervalOf } from '../../core/interval/strip';
import { modelOf, pick } from '../../core/models/registry';
import { useHasReference, useObstacle } from '../inside/tool';
import { editSection, useScenario } from '../state/scenario';
import { setView } from '../state/view';
import { Bracket } from './bracket';

const ReferenceFacts = lazy(() => import('../inside/reference-facts'));

/** Two ways to tell how sharp the estimate is: a lower bound, and a finer solution. */
export function Checks({ step }: { step: Step }): ReactNode {
  const { domain, model, scheme, estimator, solver } = useScenario(({ scenario }) => scenario);
  const { hasLowerBound, label } = pick(modelOf(model.id).schemes, scheme.id, 'scheme.id');
  const ofMethod =
    solver.id !== 'direct' ? 'needs the direct solver' : hasLowerBound ? null : `not for “${label}”`;
  const lack = intervalOf(domain) ? 'needs two dimensions' : ofMethod;
  const obstacle = useObstacle('reference');
  const hasReference = useHasReference();
  const bracket = (
    <Bracket step={step} inside={step.error === null ? null : { label: 'true error', value: step.error }} />
  );
  return (
    <div className="checks">
      <label className="check">
        <input
          type="checkbox"
          checked={estimator.lowerBound}
          disabled={lack !== null}
          onChange={({ target }) => editSection('estimator', { lowerBound: target.checked })}
        />
        Bound it from below too{lack && ` (${lack})`}
      </label>
      {step.error === null && (
        <label className="check">
          <input
            type="checkbox"
            checked={hasReference}
            disabled={obstacle !== null}
            onChange={({ target: { checked } }) =>
              setView({ reference: checked, field: checked ? inspectedFields.error : null })
            }
          />
          Compare with a finer solution{obstacle && ` (${obstacle})`}
        </label>
      )}
      <Suspense fallback={bracket}>{hasReference ? <ReferenceFacts step={step} /> : bracket}</Suspense>
    </div>
  );
}
