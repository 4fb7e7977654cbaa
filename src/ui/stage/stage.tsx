import { useEffect, useState, type ReactNode } from 'react';
import { prepareStudio } from '../../view/painter';
import { useTool } from '../inside/tool';
import { Deferred } from '../offline/deferred';
import { preloadable } from '../offline/preloadable';
import { useAnswered } from '../state/answered';
import { useStale } from '../state/runs';
import { useScenario } from '../state/scenario';
import { useView } from '../state/view';
import { IntervalGraph } from './interval-graph';
import './stage.css';
import { ViewBar } from './view-bar';

const Figure = preloadable(() => import('./figure'));
const Panes = preloadable(() => import('../compare/panes'));

/** After the first answer, the code of the picture and the worker that paints it load side by side. */
function useLoaded(Picture: typeof Figure): boolean {
  const answered = useAnswered();
  const [isLoaded, setLoaded] = useState(false);
  useEffect(() => {
    if (!answered) return;
    prepareStudio();
    void Picture.preload().then(() => setLoaded(true));
  }, [answered, Picture]);
  return isLoaded;
}

export function Stage(): ReactNode {
  const note = useScenario(({ scenario }) => scenario.note);
  // The inspector's tools work on one large picture, of the chosen run.
  const isDrawing = useTool() === 'draw';
  const isSplit = useView(({ compare, beside }) => compare !== null || beside !== null) && isDrawing;
  const Picture = isSplit ? Panes : Figure;
  const isLoaded = useLoaded(Picture);
  const stale = useStale();
  return (
    <div className="stage">
      <ViewBar />
      <div className="stage-figure" data-stale={stale && !isSplit}>
        <Deferred what="The picture">{isLoaded && <Picture />}</Deferred>
      </div>
      {!isSplit && <IntervalGraph />}
      {note && (
        <textarea className="stage-note" aria-label="The author’s note" rows={2} readOnly value={note} />
      )}
    </div>
  );
}
