import {
  lazy,
  startTransition,
  StrictMode,
  useEffect,
  useLayoutEffect,
  useState,
  type ReactNode,
} from 'react';
import { createRoot } from 'react-dom/client';
import './app.css';
import './controls/controls.css';
import { Notices } from './files/notices';
import { acceptFiles } from './files/receive';
import { Header } from './header/header';
import { useTool } from './inside/tool';
import { onKey } from './keys';
import { LessonStrip } from './lessons/lesson-strip';
import { MathsProvider } from './maths/provider';
import { Deferred } from './offline/deferred';
import { keepOffline } from './offline/updates';
import { PanelTabs, ResultsPanel, SettingsPanel } from './panels';
import { Playback } from './playback/playback';
import { useMode } from './present/mode';
import './present/modes.css';
import { Results } from './results/results';
import { Stage } from './stage/stage';
import { useMedia, useTheme } from './state/appearance';
import { useRun } from './state/runs';
import { useView } from './state/view';

const ComparedPlot = lazy(() => import('./compare/compared-plot'));

/** As in app.css. */
const NARROW = '(max-width: 959px)';
const PATIENCE_MS = 1500;
/** After the first answer, the picture and the typesetter get this long before the rest is fetched to keep. */
const PRECACHE_DELAY_MS = 3000;

/** The picture and the typesetter wait for the first answer, so as not to slow it; but not for long. */
function useAnswered(): boolean {
  const [answered, setAnswered] = useState(false);
  const arrived = useRun(({ steps, fault }) => steps.length > 0 || fault !== null);
  useEffect(() => {
    const timer = setTimeout(() => startTransition(() => setAnswered(true)), arrived ? 0 : PATIENCE_MS);
    return () => clearTimeout(timer);
  }, [arrived]);
  return answered;
}

function App(): ReactNode {
  const narrow = useMedia(NARROW);
  const answered = useAnswered();
  const theme = useTheme();
  const mode = useMode();
  const isDrawing = useTool() === 'draw';
  const comparing = useView(({ compare }) => compare !== null) && isDrawing;
  useLayoutEffect(() => {
    Object.assign(document.documentElement.dataset, { theme, mode });
  }, [theme, mode]);
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  useEffect(() => {
    // The readers of a host page did not ask for the whole app.
    if (!answered || !import.meta.env.PROD || useView.getState().embed) return;
    const timer = setTimeout(keepOffline, PRECACHE_DELAY_MS);
    return () => clearTimeout(timer);
  }, [answered]);

  const tabbed = narrow && mode === 'full';
  const plot = comparing && (
    <Deferred what="The plot">
      <ComparedPlot />
    </Deferred>
  );
  return (
    <MathsProvider wanted={answered}>
      <Header />
      <main data-comparing={comparing}>
        {!narrow && mode === 'full' && <SettingsPanel />}
        <Stage withFigure={answered} />
        {!tabbed &&
          (plot ? (
            <div className="panel results">
              {plot}
              <Results />
            </div>
          ) : (
            <ResultsPanel />
          ))}
        {mode !== 'full' && (
          <div className="lesson-row">
            <LessonStrip />
          </div>
        )}
        <Playback />
        {tabbed && plot && <div className="panel phone-plot">{plot}</div>}
        {tabbed && <PanelTabs />}
        <Notices />
      </main>
    </MathsProvider>
  );
}

export function mount(element: HTMLElement): void {
  acceptFiles();
  // As a transition, the first render comes in slices.
  startTransition(() =>
    createRoot(element).render(
      <StrictMode>
        <App />
      </StrictMode>,
    ),
  );
}
