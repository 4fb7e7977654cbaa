import type { Box } from '../core/mesh/generate/plane';
import type { Point } from '../core/scenario';

/** Where one looks. It does not depend on the size of the viewport, so it can be shared and put in a link. */
export interface Camera {
  /** The point in the middle. */
  x: number;
  y: number;
  /** The length that the shorter side of the viewport covers. */
  span: number;
  /** For a surface, in degrees: the turn about the vertical, and the tilt away from looking straight down. */
  turn?: number;
  tilt?: number;
}

export interface Size {
  width: number;
  height: number;
}

/** A camera behind a window of so many CSS pixels. Screen points run right and down from its corner. */
export interface View extends Size {
  camera: Camera;
}

export const orbitOf = ({ turn = 25, tilt = 58 }: Camera): { turn: number; tilt: number } => ({ turn, tilt });

export const pixelsPerUnit = ({ camera, width, height }: View): number =>
  Math.min(width, height) / camera.span;

/** The camera is subtracted first, which is exact for nearby points: that keeps a deep zoom sharp. */
export function toScreen(view: View, [x, y]: Point): Point {
  const scale = pixelsPerUnit(view);
  return [view.width / 2 + (x - view.camera.x) * scale, view.height / 2 - (y - view.camera.y) * scale];
}

export function toWorld(view: View, [x, y]: Point): Point {
  const scale = pixelsPerUnit(view);
  return [view.camera.x + (x - view.width / 2) / scale, view.camera.y - (y - view.height / 2) / scale];
}

/** Pixels kept free on the right for the colour bar, also while there is none, so that the picture stays put. */
const COLOUR_BAR_ROOM = 72;

export function fit([left, bottom, right, top]: Box, { width, height }: Size): Camera {
  const shorter = Math.min(width, height);
  const margin = Math.min(0.05 * shorter, 40);
  const room = Math.min(COLOUR_BAR_ROOM, 0.3 * width);
  const unitsPerPixel =
    Math.max((right - left) / (width - room - 2 * margin), (top - bottom) / (height - 2 * margin)) ||
    1 / shorter;
  return {
    x: (left + right) / 2 + (room / 2) * unitsPerPixel,
    y: (bottom + top) / 2,
    span: shorter * unitsPerPixel,
  };
}

/** Drags the picture by so many pixels. */
export function pan(view: View, dx: number, dy: number): Camera {
  const scale = pixelsPerUnit(view);
  return { ...view.camera, x: view.camera.x - dx / scale, y: view.camera.y + dy / scale };
}

/** Magnifies about a point, which stays where it is on screen. It stops where doubles no longer resolve a pixel. */
export function zoom(camera: Camera, [x, y]: Point, factor: number): Camera {
  const least = Math.max(1e-13 * Math.abs(x), 1e-13 * Math.abs(y), 1e-100);
  const span = Math.min(Math.max(camera.span / factor, Math.min(least, camera.span)), 1e100);
  const ratio = span / camera.span;
  return { ...camera, x: x + (camera.x - x) * ratio, y: y + (camera.y - y) * ratio, span };
}

/** Turns a surface as if dragged by so many pixels. */
export function orbit(camera: Camera, dx: number, dy: number): Camera {
  const { turn, tilt } = orbitOf(camera);
  return { ...camera, turn: (turn - 0.4 * dx) % 360, tilt: Math.min(90, Math.max(0, tilt - 0.4 * dy)) };
}

/** Drags the floor under a surface by so many pixels, whichever way it is turned. */
export function panFloor(view: View, dx: number, dy: number): Camera {
  const angle = (orbitOf(view.camera).turn * Math.PI) / 180;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return pan(view, dx * cos + dy * sin, dy * cos - dx * sin);
}
