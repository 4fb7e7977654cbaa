import { lazy, type ReactNode } from 'react';
import { useTool } from '../inside/tool';
import { Deferred } from '../offline/deferred';
import { useStale } from '../state/runs';
import { useScenario } from '../state/scenario';
import { useView } from '../state/view';
import { IntervalGraph } from './interval-graph';
import './stage.css';
import { ViewBar } from './view-bar';

const Figure = lazy(() => import('./figure'));
const Panes = lazy(() => import('../compare/panes'));

export function Stage({ withFigure }: { withFigure: boolean }): ReactNode {
  const note = useScenario(({ scenario }) => scenario.note);
  // The inspector's tools work on one large picture, of the chosen run.
  const isDrawing = useTool() === 'draw';
  const isSplit = useView(({ compare, beside }) => compare !== null || beside !== null) && isDrawing;
  const stale = useStale();
  return (
    <div className="stage">
      <ViewBar />
      <div className="stage-figure" data-stale={stale && !isSplit}>
        <Deferred what="The picture">{withFigure && (isSplit ? <Panes /> : <Figure />)}</Deferred>
      </div>
      {!isSplit && <IntervalGraph />}
      {note && (
        <textarea className="stage-note" aria-label="The author’s note" rows={2} readOnly value={note} />
      )}
    </div>
  );
}
