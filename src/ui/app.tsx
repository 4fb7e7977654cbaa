import { lazy, startTransition, StrictMode, useEffect, useLayoutEffect, type ReactNode } from 'react';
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
import { useAnswered } from './state/answered';
import { useMedia, useTheme } from './state/appearance';
import { useView } from './state/view';

const ComparedPlot = lazy(() => import('./compare/compared-plot'));

/** As in app.css. */
const NARROW = '(max-width: 959px)';
/** After the first answer, the picture and the typesetter get this long before the rest is fetched to keep. */
const PRECACHE_DELAY_MS = 3000;

/** What waits for the first answer. It has a state of its own, so that the whole page is not rendered again for it. */
function AfterAnswer({ children }: { children: ReactNode }): ReactNode {
  const answered = useAnswered();
  useEffect(() => {
    // The readers of a host page did not ask for the whole app.
    if (!answered || !import.meta.env.PROD || useView.getState().embed) return;
    const timer = setTimeout(keepOffline, PRECACHE_DELAY_MS);
    return () => clearTimeout(timer);
  }, [answered]);
  return <MathsProvider wanted={answered}>{children}</MathsProvider>;
}

function App(): ReactNode {
  const narrow = useMedia(NARROW);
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

  const tabbed = narrow && mode === 'full';
  const plot = comparing && (
    <Deferred what="The plot">
      <ComparedPlot />
    </Deferred>
  );
  return (
    <AfterAnswer>
      <Header />
      <main data-comparing={comparing}>
        {!narrow && mode === 'full' && <SettingsPanel />}
        <Stage />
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
    </AfterAnswer>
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
