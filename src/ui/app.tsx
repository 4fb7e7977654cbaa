import { useEffect, useLayoutEffect, useState, type ReactNode } from 'react';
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
const PATIENCE_MS = 1000;

/** Typesetting waits for the first answer, which should not share the network with it; but not for long. */
function Typesetting({ children }: { children: ReactNode }): ReactNode {
  const answered = useRun(({ steps, fault }) => steps.length > 0 || fault !== null);
  const [waited, setWaited] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setWaited(true), PATIENCE_MS);
    return () => clearTimeout(timer);
  }, []);
  return <MathsProvider wanted={answered || waited}>{children}</MathsProvider>;
}

export function App(): ReactNode {
  const narrow = useMedia(NARROW);
  const theme = useTheme();
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);

  return (
    <Typesetting>
      <Header />
      <main>
        {!narrow && <SettingsPanel />}
        <Stage />
        {!narrow && <ResultsPanel />}
        <Playback />
        {narrow && <PanelTabs />}
      </main>
    </Typesetting>
  );
}
