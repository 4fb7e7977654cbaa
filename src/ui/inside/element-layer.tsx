import type { ReactNode } from 'react';
import { locate, pointIn } from '../../core/mesh/locate';
import type { Triangulation } from '../../core/mesh/mesh';
import { setView } from '../state/view';
import { useGestures, useViewport } from '../viewport/context';
import { useTriangle } from './element';
import { TriangleCursor, useTriangleKeys } from './triangle-cursor';

export function ElementLayer({ mesh }: { mesh: Triangulation }): ReactNode {
  const triangle = useTriangle(mesh);
  const { reveal } = useViewport();
  const step = useTriangleKeys(mesh, triangle);
  function choose(chosen: number | null | undefined): boolean {
    if (typeof chosen !== 'number') return false;
    const at = pointIn(mesh, chosen);
    setView({ at });
    reveal(at);
    return true;
  }
  useGestures({
    hover: () => 'pointer',
    click: ({ world }) => choose(locate(mesh, ...world)?.triangle),
    key: (event) => !event.shiftKey && choose(step(event.key)),
  });
  return triangle !== null && <TriangleCursor mesh={mesh} triangle={triangle} />;
}
