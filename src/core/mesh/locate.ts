import { AffineMap } from './affine-map';
import type { Triangulation } from './mesh';

export interface Location {
  triangle: number;
  xi: number;
  eta: number;
}

/** The triangle that holds a point, by one pass over the mesh; null if there is none. */
export function locate(mesh: Triangulation, x: number, y: number): Location | null {
  const map = new AffineMap(mesh);
  let best: Location | null = null;
  // The least barycentric coordinate; a point on the boundary may be outside by round-off.
  let deepest = -1e-7;
  for (let triangle = 0; triangle < mesh.regions.length && deepest < 0; triangle++) {
    const xi = map.moveTo(triangle).xi(x, y);
    const eta = map.eta(x, y);
    const depth = Math.min(xi, eta, 1 - xi - eta);
    if (depth > deepest) {
      deepest = depth;
      best = { triangle, xi, eta };
    }
  }
  return best;
}
