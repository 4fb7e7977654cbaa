import { useState, type ReactNode } from 'react';
import { crossings } from '../../core/inspect/cut';
import { locate } from '../../core/mesh/locate';
import type { Triangulation } from '../../core/mesh/mesh';
import type { Point } from '../../core/scenario';
import { polygonPath } from '../../view/paths';
import { useGestures, useViewport, type Pointer } from '../viewport/context';
import { Overlay } from './overlay';
import { paint, setPainted, usePainting } from './painting';
import { centreOf, cornersOf } from './places';
import { TriangleCursor, useTriangleKeys } from './triangle-cursor';

export function MarkLayer({ mesh }: { mesh: Triangulation }): ReactNode {
  const { view, reveal } = useViewport();
  const { subject, painted } = usePainting();
  // The keyboard's place is a point, so that it outlasts a refinement.
  const [place, setPlace] = useState<Point | null>(null);
  const under = (point: Point | null): number | null =>
    (subject && point && locate(mesh, ...point)?.triangle) ?? null;
  const cursor = under(place);
  const step = useTriangleKeys(mesh, cursor);
  function toggle(triangle: number | null): boolean {
    if (triangle !== null) paint(mesh, [triangle], !painted.includes(triangle));
    return triangle !== null;
  }

  useGestures({
    hover: (pointer) => (pointer && under(pointer.world) !== null ? 'crosshair' : undefined),
    click({ world }) {
      setPlace(null);
      return toggle(under(world));
    },
    drag(start) {
      const first = start.shift ? null : under(start.world);
      if (first === null) return null;
      const isOn = !painted.includes(first);
      let last = start.world;
      function stroke({ world }: Pointer): void {
        paint(
          mesh,
          crossings(mesh, last, world).map(({ triangle }) => triangle),
          isOn,
        );
        last = world;
      }
      return { move: stroke, end: stroke, cancel: () => setPainted(mesh, painted) };
    },
    key({ key, shiftKey }) {
      if (!subject) return false;
      if (cursor !== null && (key === 'Enter' || key === ' ')) return toggle(cursor);
      const reached = step(key);
      if (reached === null) return false;
      setPlace(centreOf(mesh, reached));
      reveal(centreOf(mesh, reached));
      if (shiftKey) paint(mesh, [cursor ?? reached, reached], true);
      return true;
    },
  });
  return (
    <>
      <Overlay>
        <path
          className="painted"
          d={painted.map((triangle) => polygonPath(view, cornersOf(mesh, triangle))).join('')}
        />
      </Overlay>
      {cursor !== null && <TriangleCursor mesh={mesh} triangle={cursor} />}
    </>
  );
}
