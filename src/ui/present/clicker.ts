import { turnPage } from '../lessons/pages';
import { goBy } from '../state/playback';
import { enterFullScreen, stopPresenting, useBlank } from './mode';

const blank = (): void => useBlank.setState(true);

function turn(by: 1 | -1): void {
  if (!turnPage(by)) goBy(by, 'phase');
}

/** Clickers send B or a full stop to blank the screen, and F5 to start the show. */
const clickerKeys: Record<string, () => void> = {
  PageDown: () => turn(1),
  PageUp: () => turn(-1),
  b: blank,
  B: blank,
  '.': blank,
  f: enterFullScreen,
  F: enterFullScreen,
  F5: enterFullScreen,
  Escape: stopPresenting,
};

/** In the projector mode. Returns whether the key was used. Any key ends a blank screen, and does no more. */
export function onClickerKey(key: string): boolean {
  if (useBlank.getState()) useBlank.setState(false);
  else if (Object.hasOwn(clickerKeys, key)) clickerKeys[key]();
  else return false;
  return true;
}
