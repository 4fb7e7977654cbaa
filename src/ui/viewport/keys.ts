import type { Point } from '../../core/scenario';
import type { CameraControls } from './use-camera';

/** The way each arrow key points in the domain. */
export const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

const ZOOMS: Partial<Record<string, number>> = { '+': 2, '=': 2, '-': 0.5, '−': 0.5 };

export const KEYS_HELP =
  'Arrow keys pan, or turn a surface. Plus and minus zoom, and 0 fits the domain. Enter reads the value in the middle.';

/** Returns whether the key was one of the camera's. */
export function steerCamera(
  { key, shiftKey }: KeyboardEvent,
  { view, slide, magnify, refit }: CameraControls,
): boolean {
  const [arrow, factor] = [ARROWS[key], ZOOMS[key]];
  if (arrow) slide(-30 * arrow[0], 30 * arrow[1], shiftKey);
  else if (factor) magnify([view.width / 2, view.height / 2], factor);
  else if (key === '0') refit();
  else return false;
  return true;
}
