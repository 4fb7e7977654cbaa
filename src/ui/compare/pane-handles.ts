import type { ViewportHandle } from '../viewport/props';

export interface PaneHandle extends ViewportHandle {
  /** Lines of plain text that say what the picture shows. */
  heading: string[];
  /** Whether its frame is there, or will never be. */
  isReady: boolean;
}

/** The pictures side by side, by their place in reading order, while they are on the page. Exports paint them. */
export const paneHandles = new Map<number, PaneHandle>();
