import { lazy, Suspense, type ReactNode } from 'react';
import { intervalOf } from '../../core/interval/strip';
import { useRun } from '../state/runs';
import './interval-graph.css';

const IntervalCurve = lazy(() => import('../settings/interval-curve'));

/** Under the strip of an interval, the same field as a curve. */
export function IntervalGraph(): ReactNode {
  const isInterval = useRun(({ scenario }) => scenario !== null && intervalOf(scenario.domain) !== null);
  return (
    isInterval && (
      <div className="interval-graph">
        <Suspense>
          <IntervalCurve isLow />
        </Suspense>
      </div>
    )
  );
}
