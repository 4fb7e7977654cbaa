import { allowWorkersInSandbox } from './present/sandbox';
import { followAddress } from './state/address';
import { play } from './state/playback';
import { keepRunning } from './state/runs';
import './theme.css';
import './base.css';

// This much is small, so the worker starts early and loads beside the rest of the page.
const page = import('./app');

async function start(): Promise<void> {
  allowWorkersInSandbox();
  await followAddress();
  keepRunning();
  if (location.hash === '' && !matchMedia('(prefers-reduced-motion: reduce)').matches) play('step');
  (await page).mount(document.getElementById('root')!);
}

void start();
