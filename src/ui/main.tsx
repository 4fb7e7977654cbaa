import { startTransition, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './theme.css';
import './base.css';
import { App } from './app';
import { followAddress } from './state/address';
import { play } from './state/playback';
import { keepRunning } from './state/runs';

// The worker starts first, and loads while the page is rendered.
void followAddress().then(() => {
  keepRunning();
  if (location.hash === '' && !matchMedia('(prefers-reduced-motion: reduce)').matches) play('step');
  startTransition(() =>
    createRoot(document.getElementById('root')!).render(
      <StrictMode>
        <App />
      </StrictMode>,
    ),
  );
});
