import type { ReactNode } from 'react';
import { boxOf } from '../../core/mesh/generate/plane';
import type { Triangulation } from '../../core/mesh/mesh';
import { polygonPath } from '../../view/paths';
import { useViewport } from '../viewport/context';
import { ARROWS } from '../viewport/keys';
import { Haloed, Overlay } from './overlay';
import { cornersOf, nearestTriangle, triangleTowards } from './places';

/** A triangle of fewer pixels is ringed, so that it can be found. */
const TINY = 10;

/** The triangle that a key leads to: an arrow to a neighbour, and at first to the middle. Null for other keys. */
export function useTriangleKeys(
  mesh: Triangulation,
  triangle: number | null,
): (key: string) => number | null {
  const { x, y } = useViewport().view.camera;
  return (key) => {
    const arrow = ARROWS[key];
    if (triangle === null) return arrow || key === 'Enter' ? nearestTriangle(mesh, [x, y]) : null;
    return arrow ? triangleTowards(mesh, triangle, arrow) : null;
  };
}

export function TriangleCursor({ mesh, triangle }: { mesh: Triangulation; triangle: number }): ReactNode {
  const { view, toScreen } = useViewport();
  const corners = cornersOf(mesh, triangle);
  const [left, top, right, bottom] = boxOf(corners.map(toScreen));
  const ring = `M${(left + right) / 2 - TINY} ${(top + bottom) / 2}a${TINY} ${TINY} 0 1 0 0 -0.01`;
  return (
    <Overlay>
      <Haloed d={Math.max(right - left, bottom - top) < TINY ? ring : polygonPath(view, corners)} />
    </Overlay>
  );
}
