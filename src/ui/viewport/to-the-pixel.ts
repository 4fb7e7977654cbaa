import type { Point } from '../../core/scenario';

/** With no more digits than the picture can tell apart, which keeps a link short. */
export function toThePixel(point: Point, pixelsPerUnit: number): Point {
  const exponent = Math.floor(-Math.log10(pixelsPerUnit));
  return point.map((value) => Number(`${Math.round(value / 10 ** exponent)}e${exponent}`)) as Point;
}
