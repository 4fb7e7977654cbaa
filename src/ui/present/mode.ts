import { create } from 'zustand';
import { setView, useView } from '../state/view';

export type Mode = 'full' | 'present' | 'embed';

export const useMode = (): Mode =>
  useView(({ present, embed }) => (present ? 'present' : embed ? 'embed' : 'full'));

/** The clicker's blank key has turned the screen black. */
export const useBlank = create<boolean>(() => false);

/** A browser may refuse, in a frame or on a phone; the mode then fills the window. */
export function enterFullScreen(): void {
  document.documentElement.requestFullscreen?.().catch(() => {});
}

export function startPresenting(): void {
  setView({ present: true });
  enterFullScreen();
}

export const stopPresenting = (): void => setView({ present: false });
