import { Component, lazy, Suspense, type ReactNode } from 'react';
import { useStale } from '../state/runs';
import { useScenario } from '../state/scenario';

import './stage.css';
import { ViewBar } from './view-bar';

const Figure = lazy(() => import('./figure'));

/** If the picture fails, the numbers and the settings still work. */
class Fallback extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    return (
      <p className="stage-waiting">The picture could not be shown. Reload the page; nothing will be lost.</p>
    );
  }
}

export function Stage({ withFigure }: { withFigure: boolean }): ReactNode {
  const note = useScenario(({ scenario }) => scenario.note);
  return (
    <div className="stage">
      <ViewBar />
      <div className="stage-figure" data-stale={useStale()}>
        <Fallback>
          <Suspense>{withFigure && <Figure />}</Suspense>
        </Fallback>
      </div>
      {note && (
        <textarea className="stage-note" aria-label="The author’s note" rows={2} readOnly value={note} />
      )}
    </div>
  );
}
