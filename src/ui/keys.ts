import { onClickerKey } from './present/clicker';
import { goBy, goTo, goToEnd, togglePlay } from './state/playback';
import { travel } from './state/scenario';
import { useView } from './state/view';

const playbackKeys: Record<string, (shift: boolean) => void> = {
  ' ': togglePlay,
  ArrowRight: (shift) => goBy(1, shift ? 'step' : 'phase'),
  ArrowLeft: (shift) => goBy(-1, shift ? 'step' : 'phase'),
  PageDown: () => goBy(1, 'phase'),
  PageUp: () => goBy(-1, 'phase'),
  Home: () => goTo({ index: 0, phase: 'solve' }),
  End: goToEnd,
};

/** The page's shortcuts. They give way to any control that has its own use for the key. */
export function onKey(event: KeyboardEvent): void {
  const { key, shiftKey, target } = event;
  const within = (selector: string): boolean =>
    target instanceof Element && target.closest(selector) !== null;
  if (event.defaultPrevented || event.altKey || within('dialog')) return;
  if (event.ctrlKey || event.metaKey) {
    const letter = key.toLowerCase();
    if (!['z', 'y'].includes(letter) || within(':read-write:not([data-undoable])')) return;
    travel(letter === 'y' || shiftKey ? 'redo' : 'undo');
  } else {
    // A clicker must work wherever the last click left the focus.
    const typing = within('input[type=text], textarea:read-write, [role=dialog]');
    if (useView.getState().present && !typing && onClickerKey(key)) return event.preventDefault();
    if (
      !Object.hasOwn(playbackKeys, key) ||
      within('input, textarea, select, .scroller, [role=dialog], [role=menu]')
    )
      return;
    if (key === ' ' && within('button, summary, a')) return;
    playbackKeys[key](shiftKey);
  }
  event.preventDefault();
}
