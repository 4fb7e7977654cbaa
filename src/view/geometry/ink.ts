import type { Box } from '../../core/mesh/generate/plane';
import type { Point } from '../../core/scenario';
import { clipSegment } from '../clip';
import { GrowingArray } from './growing-array';

/** Triangles of one colour: lines of any width, dots and arrows. */
export class Ink {
  /** x, y and a zero for each corner. */
  readonly corners = new GrowingArray(Float32Array);
  readonly colour: string;
  private readonly window: Box;

  constructor(colour: string, window: Box) {
    this.colour = colour;
    this.window = window;
  }

  /** With square ends, so that a line of no length is a dot. */
  line(from: Point, to: Point, width: number): void {
    const seen = clipSegment(from, to, this.window);
    if (!seen) return;
    const [[x0, y0], [x1, y1]] = seen;
    const angle = Math.atan2(y1 - y0, x1 - x0);
    const [u, v] = [(Math.cos(angle) * width) / 2, (Math.sin(angle) * width) / 2];
    this.corners.push(x0 - u + v, y0 - v - u, 0, x1 + u + v, y1 + v - u, 0, x1 + u - v, y1 + v + u, 0);
    this.corners.push(x0 - u + v, y0 - v - u, 0, x1 + u - v, y1 + v + u, 0, x0 - u - v, y0 - v + u, 0);
  }

  /** Centred on a point. `swell` grows it all round, for a halo. */
  arrow([x, y]: Point, angle: number, length: number, width: number, swell: number): void {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const at = (along: number, across: number): Point => [
      x + along * cos - across * sin,
      y + along * sin + across * cos,
    ];
    const head = Math.min(0.55 * length, 5 * width);
    const neck = length / 2 - head;
    const wing = 0.42 * head + 1.5 * swell;
    this.line(at(-length / 2, 0), at(neck, 0), width + 2 * swell);
    this.corners.push(
      ...at(neck - swell, -wing),
      0,
      ...at(length / 2 + 2.6 * swell, 0),
      0,
      ...at(neck - swell, wing),
      0,
    );
  }
}
