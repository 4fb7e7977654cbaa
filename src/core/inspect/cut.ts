import { valueAt, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { AffineMap } from '../mesh/affine-map';
import { between } from '../mesh/generate/plane';
import type { Triangulation } from '../mesh/mesh';
import type { Point } from '../scenario';

/** The part of a segment in one triangle, as fractions of the segment. */
interface Crossing {
  triangle: number;
  enter: number;
  leave: number;
}

/** Fractions of the segment, barycentric coordinates and relative values this close count as equal. */
const TIE = 1e-9;

/** The triangles that a segment passes through, in order. Where it runs along an edge, one side is taken. */
export function crossings(mesh: Triangulation, from: Point, to: Point): Crossing[] {
  const map = new AffineMap(mesh);
  const found: Crossing[] = [];
  let [enter, leave] = [0, 1];
  const keepInside = (start: number, end: number): void => {
    if (Math.abs(start) < TIE && Math.abs(end) < TIE) return;
    if (start < 0 && end < 0) leave = -1;
    else if (start < 0) enter = Math.max(enter, start / (start - end));
    else if (end < 0) leave = Math.min(leave, start / (start - end));
  };
  for (let triangle = 0; triangle < mesh.regions.length; triangle++) {
    const xi0 = map.moveTo(triangle).xi(from[0], from[1]);
    const eta0 = map.eta(from[0], from[1]);
    const xi1 = map.xi(to[0], to[1]);
    const eta1 = map.eta(to[0], to[1]);
    enter = 0;
    leave = 1;
    keepInside(xi0, xi1);
    keepInside(eta0, eta1);
    keepInside(1 - xi0 - eta0, 1 - xi1 - eta1);
    if (leave - enter > TIE) found.push({ triangle, enter, leave });
  }
  let reached = -1;
  return found
    .sort((a, b) => a.enter - b.enter)
    .filter((crossing) => {
      if (crossing.leave <= reached + TIE) return false;
      reached = crossing.leave;
      return true;
    });
}

export interface Profile {
  /** The fraction of the segment, and the value there. */
  points: Point[];
  /** The points that are not joined to the one before: the field jumps there, or the segment left the mesh. */
  gaps: number[];
}

/** About as many samples as a plot has pixels. */
const SAMPLES = 200;

/** A scalar field along a segment; of a vector, the component in the direction `weights`. */
export function profile(
  mesh: Triangulation,
  field: PiecewisePolynomial,
  [from, to]: [Point, Point],
  weights = [1],
): Profile {
  const map = new AffineMap(mesh);
  const pieces = crossings(mesh, from, to).map(({ triangle, enter, leave }) => {
    map.moveTo(triangle);
    const intervals = field.degree < 2 ? 1 : Math.ceil(SAMPLES * (leave - enter));
    return Array.from({ length: intervals + 1 }, (_, i): Point => {
      const s = enter + (i / intervals) * (leave - enter);
      const [x, y] = between(from, to, s);
      const component = (d: number): number => valueAt(field, triangle, map.xi(x, y), map.eta(x, y), d);
      return [s, weights.reduce((sum, weight, d) => sum + weight * component(d), 0)];
    });
  });
  const size = pieces.flat().reduce((most, [, value]) => Math.max(most, Math.abs(value)), 0);
  const result: Profile = { points: [], gaps: [] };
  for (const piece of pieces) {
    const [[s, value], before] = [piece[0], result.points.at(-1)];
    const joins = before && s - before[0] < 1e3 * TIE && Math.abs(value - before[1]) <= 1e3 * TIE * size;
    if (before && !joins) result.gaps.push(result.points.length);
    result.points.push(...piece.slice(joins ? 1 : 0));
  }
  return result;
}
