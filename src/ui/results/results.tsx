import type { ReactNode } from 'react';
import { useTool } from '../inside/tool';
import { Inside } from '../inside/toolbar';
import { usePosition } from '../state/playback';
import { useRun, useShownModel, useStale } from '../state/runs';
import { Convergence } from './convergence';
import { Estimate } from './estimate';
import './results.css';

export function Results(): ReactNode {
  const { index, iterate = -1 } = usePosition();
  const step = useRun(({ steps }) => steps.at(index));
  const probes = useRun(({ scenario }) => scenario?.probes);
  const busy = useRun(({ status }) => status === 'running' || status === 'preview');
  const behind = useRun(({ stale, status }) => stale && status === 'running');
  const model = useShownModel();
  const stale = useStale();
  // Marking by hand has the plot in its own panel.
  const isMarking = useTool() === 'mark';
  const isManual = useRun(({ scenario }) => scenario?.adapt.marking === 'manual');
  return (
    <>
      {step && <Inside />}
      <section className="estimate" aria-label="Error estimate" aria-busy={busy}>
        {step && (stale || behind) && (
          <p className="badge" data-late={!stale}>
            Out of date
          </p>
        )}
        {step && probes ? (
          <Estimate step={{ ...step, ...step.iterates?.at(iterate) }} model={model} probes={probes} />
        ) : (
          <p className="remark">{busy ? 'Computing the first estimate…' : 'There is no estimate yet.'}</p>
        )}
      </section>
      {step && !(isMarking && isManual) && <Convergence />}
    </>
  );
}
