import Flatbush from 'flatbush';
import type { Point } from '../scenario';
import { AffineMap } from './affine-map';
import type { Triangulation } from './mesh';

export interface Location {
  triangle: number;
  xi: number;
  eta: number;
}

/** In barycentric coordinates: a point on the boundary may be outside by round-off. */
const SLACK = 1e-7;
/** An index costs about as much as this many passes over the mesh, so it is built after them. */
const PASSES = 64;

const searches = new WeakMap<Triangulation, number | Flatbush>();

const depthOf = (xi: number, eta: number): number => Math.min(xi, eta, 1 - xi - eta);

function indexOf(mesh: Triangulation): Flatbush {
  const index = new Flatbush(mesh.regions.length);
  const map = new AffineMap(mesh);
  for (let triangle = 0; triangle < mesh.regions.length; triangle++) {
    const { x0, y0, xXi, xEta, yXi, yEta } = map.moveTo(triangle);
    const margin = 3 * SLACK * map.diameter();
    index.add(
      x0 + Math.min(0, xXi, xEta) - margin,
      y0 + Math.min(0, yXi, yEta) - margin,
      x0 + Math.max(0, xXi, xEta) + margin,
      y0 + Math.max(0, yXi, yEta) + margin,
    );
  }
  index.finish();
  return index;
}

/** The triangles that may hold a point, ascending; null for all of them. */
function candidatesFor(mesh: Triangulation, x: number, y: number): number[] | null {
  const known = searches.get(mesh) ?? 0;
  if (typeof known !== 'number') return known.search(x, y, x, y).sort((a, b) => a - b);
  searches.set(mesh, known < PASSES ? known + 1 : indexOf(mesh));
  return null;
}

/** The first triangle that holds a point; null if there is none. */
export function locate(mesh: Triangulation, x: number, y: number): Location | null {
  const map = new AffineMap(mesh);
  const candidates = candidatesFor(mesh, x, y);
  const count = (candidates ?? mesh.regions).length;
  let best: Location | null = null;
  let deepest = -SLACK;
  for (let k = 0; k < count && deepest < 0; k++) {
    const triangle = candidates ? candidates[k] : k;
    const xi = map.moveTo(triangle).xi(x, y);
    const eta = map.eta(x, y);
    if (depthOf(xi, eta) > deepest) {
      deepest = depthOf(xi, eta);
      best = { triangle, xi, eta };
    }
  }
  return best;
}

/** A point well inside a triangle, with few digits: what names the triangle in a link. */
export function pointIn(mesh: Triangulation, triangle: number): Point {
  const map = new AffineMap(mesh).moveTo(triangle);
  const centre = map.barycentre();
  const coarsest = Math.ceil(Math.log10(map.diameter()));
  for (let exponent = coarsest; exponent > coarsest - 8; exponent--) {
    const [x, y] = centre.map((value) => Number(`${Math.round(value / 10 ** exponent)}e${exponent}`));
    if (depthOf(map.xi(x, y), map.eta(x, y)) > 0.05) return [x, y];
  }
  return centre;
}
