import { SVGPathData } from 'svg-pathdata';
import { between, distance, turn } from '../../core/mesh/generate/plane';
import type { Point } from '../../core/scenario';
import { refuse } from './geometry';

/** A start, then pieces: each is the end of a line, or the two control points and the end of a cubic. */
export interface Subpath {
  pieces: Point[][];
  isClosed: boolean;
}

/** A full turn of a curve is drawn with this many edges, unless it is very small. */
export const EDGES_PER_TURN = 64;

export function subpathsOf(data: string): Subpath[] {
  const subpaths: Subpath[] = [];
  for (const command of commandsOf(data)) {
    let current = subpaths.at(-1);
    if (command.type === SVGPathData.MOVE_TO) {
      subpaths.push({ pieces: [[[command.x, command.y]]], isClosed: false });
    } else if (!current) {
      refuse('a path does not start with a move (M)');
    } else if (command.type === SVGPathData.CLOSE_PATH) {
      current.isClosed = true;
    } else if (command.type === SVGPathData.LINE_TO || command.type === SVGPathData.CURVE_TO) {
      // After Z, drawing goes on from the same start.
      if (current.isClosed) subpaths.push((current = { pieces: [current.pieces[0]], isClosed: false }));
      const controls: Point[] =
        command.type === SVGPathData.CURVE_TO
          ? [
              [command.x1, command.y1],
              [command.x2, command.y2],
            ]
          : [];
      current.pieces.push([...controls, [command.x, command.y]]);
    }
  }
  return subpaths;
}

function commandsOf(data: string): SVGPathData['commands'] {
  try {
    return new SVGPathData(data).toAbs().normalizeST().qtToC().aToC().normalizeHVZ(false).commands;
  } catch (error) {
    refuse(`a path cannot be read: ${(error as Error).message}`);
  }
}

/** The corners of a polygon along the subpath. A curve that strays less than `tolerance` needs fewer. */
export function flatten({ pieces }: Subpath, tolerance: number): Point[] {
  return pieces.flatMap((piece, i) => {
    if (piece.length === 1) return piece;
    const controls = [pieces[i - 1].at(-1)!, ...piece];
    const count = edgesFor(controls, tolerance);
    return Array.from({ length: count }, (_, k) =>
      k + 1 === count ? piece[2] : deCasteljau(controls, (k + 1) / count),
    );
  });
}

const deCasteljau = (points: Point[], s: number): Point =>
  points.length === 1
    ? points[0]
    : deCasteljau(
        points.slice(1).map((point, i) => between(points[i], point, s)),
        s,
      );

/** A curve turns no more than its control polygon, and n chords miss it by at most ¾ max |Δ²p| / n². */
function edgesFor(controls: Point[], tolerance: number): number {
  const distinct = controls.filter(
    (point, i) => i === 0 || distance(point, controls[i - 1]) > 1e-6 * tolerance,
  );
  let turns = 0;
  for (let i = 2; i < distinct.length; i++) {
    const [a, b, c] = distinct.slice(i - 2);
    const dot = (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]);
    turns += Math.abs(Math.atan2(turn(a, b, c), dot)) / (2 * Math.PI);
  }
  const bend =
    2 * Math.max(...[1, 2].map((i) => distance(controls[i], between(controls[i - 1], controls[i + 1], 0.5))));
  const enough = Math.max(8 * turns, Math.sqrt((0.75 * bend) / tolerance));
  return Math.max(1, Math.round(Math.min(EDGES_PER_TURN * turns, enough))) || 1;
}
