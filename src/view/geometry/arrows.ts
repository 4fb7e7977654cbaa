import type { Box } from '../../core/mesh/generate/plane';
import { valueAt, type PiecewisePolynomial } from '../../core/fem/piecewise-polynomial';
import { AffineMap } from '../../core/mesh/affine-map';
import { NONE } from '../../core/mesh/mesh';
import type { Point } from '../../core/scenario';
import { pixelsPerUnit, type View } from '../camera';
import type { Rebased } from './rebase';
import { TriangleGrid } from './triangle-grid';

export interface Arrow {
  at: Point;
  angle: number;
  length: number;
  triangle: number;
}

/**
 * Arrows on a hexagonal lattice that is pinned to the domain, so that they travel with a pan. Their length
 * grows as the square root of the magnitude up to `greatest`, which keeps weak flow legible.
 */
export function spreadArrows(
  mesh: Rebased,
  values: PiecewisePolynomial,
  greatest: number,
  { view, window, spacing }: { view: View; window: Box; spacing: number },
): Arrow[] {
  const grid = new TriangleGrid(mesh, window);
  const map = new AffineMap(mesh);
  const rise = (spacing * Math.sqrt(3)) / 2;
  const shiftX = (view.camera.x * pixelsPerUnit(view)) % spacing;
  const shiftY = (view.camera.y * pixelsPerUnit(view)) % (2 * rise);
  const arrows: Arrow[] = [];
  for (let row = Math.floor(window[1] / rise) - 2; row < window[3] / rise + 2; row++) {
    for (let column = Math.floor(window[0] / spacing) - 2; column < window[2] / spacing + 2; column++) {
      const x = (column + (row & 1 ? 0.75 : 0.25)) * spacing - shiftX;
      const y = (row + 0.5) * rise - shiftY;
      const triangle = grid.find(x, y);
      if (triangle === NONE) continue;
      map.moveTo(triangle);
      const [u, v] = [0, 1].map((component) =>
        valueAt(values, triangle, map.xi(x, y), map.eta(x, y), component),
      );
      const length = 0.85 * spacing * Math.sqrt(Math.min(1, Math.hypot(u, v) / greatest));
      if (length > 3) arrows.push({ at: [x, y], angle: Math.atan2(v, u), length, triangle });
    }
  }
  return arrows;
}
