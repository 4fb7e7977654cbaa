import { useMemo } from 'react';
import { locate } from '../../core/mesh/locate';
import type { Triangulation } from '../../core/mesh/mesh';
import { useView } from '../state/view';

/** The triangle that the view points at. */
export function useTriangle(mesh: Triangulation | undefined): number | null {
  const at = useView((view) => view.at);
  return useMemo(() => (mesh && at && locate(mesh, ...at)?.triangle) ?? null, [mesh, at]);
}
