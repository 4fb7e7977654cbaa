import { startTransition, StrictMode, useEffect, useLayoutEffect, useState, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import './app.css';
import './controls/controls.css';
import { Header } from './header/header';
import { onKey } from './keys';
import { MathsProvider } from './maths/provider';
import { PanelTabs, ResultsPanel, SettingsPanel } from './panels';
import { Playback } from './playback/playback';
import { Stage } from './stage/stage';
import { useMedia, useTheme } from './state/appearance';
import { useRun } from './state/runs';

/** As in app.css. */
const NARROW = '(max-width: 959px)';
const PATIENCE_MS = 1500;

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
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);

  return (
    <MathsProvider wanted={answered}>
      <Header />
      <main>
        {!narrow && <SettingsPanel />}
        <Stage withFigure={answered} />
        {!narrow && <ResultsPanel />}
        <Playback />
        {narrow && <PanelTabs />}
      </main>
    </MathsProvider>
  );
}

export function mount(element: HTMLElement): void {
  // As a transition, the first render comes in slices.
  startTransition(() =>
    createRoot(element).render(
      <StrictMode>
        <App />
      </StrictMode>,
    ),
  );
}
