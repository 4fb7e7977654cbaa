import { lazy, type ReactNode } from 'react';
import { useTool } from '../inside/tool';
import { Inside } from '../inside/toolbar';
import { Deferred } from '../offline/deferred';
import { asSentence } from '../state/fault';
import { usePosition } from '../state/playback';
import { useOtherRuns, useRun, useShownModel, useStale } from '../state/runs';
import { Convergence } from './convergence';
import { AtThisTime, Estimate } from './estimate';
import './results.css';

const TimePlots = lazy(() => import('./time-plots'));

export function Results(): ReactNode {
  const { index, attempt, iterate } = usePosition();
  const step = useRun(({ steps }) => steps.at(index));
  const scenario = useRun((run) => run.scenario);
  // The status line says why a steady run has failed.
  const message = useRun(
    ({ outcome }) => (scenario?.time || outcome?.stopped !== 'failed') && outcome?.message,
  );
  const isCompared = useOtherRuns((others) => others.length > 0);
  const busy = useRun(({ status }) => status === 'running' || status === 'preview');
  const behind = useRun(({ stale, status }) => stale && status === 'running');
  const model = useShownModel();
  const stale = useStale();
  // Marking by hand has the plot in its own panel.
  const tool = useTool();
  const isManual = useRun(({ scenario }) => scenario?.adapt.marking === 'manual');
  const isOneMesh = (scenario?.adapt.maxSteps === 1 || scenario?.adapt.marking === 'none') && !isCompared;
  const shown = step && { ...step, ...step.iterates?.[iterate ?? -1] };
  return (
    <>
      {step && <Inside />}
      {message && <output className="outcome">{asSentence(message)}</output>}
      <section className="estimate" aria-label="Error estimate" aria-busy={busy}>
        {step && (stale || behind) && (
          <p className="badge" data-late={!stale}>
            Out of date
          </p>
        )}
        {shown && scenario ? (
          <Estimate step={shown} model={model} scenario={scenario} isInside={attempt !== undefined} />
        ) : (
          <p className="remark">{busy ? 'Computing the first estimate…' : 'There is no estimate yet.'}</p>
        )}
      </section>
      {step && !scenario?.time && !isOneMesh && !(tool === 'mark' && isManual) && <Convergence />}
      {scenario?.time && !(isCompared && tool === 'draw') && (
        <Deferred what="The plots">
          <TimePlots />
        </Deferred>
      )}
      {shown && scenario?.time && <AtThisTime step={shown} model={model} scenario={scenario} />}
    </>
  );
}
