import type { Domain, MeshSettings } from '../../scenario';
import { connect, type Mesh } from '../mesh';
import { checkDomain } from './check-domain';
import { delaunayMesh } from './delaunay/delaunay-mesh';
import type { SizeField } from './delaunay/refine';
import { Drawing } from './drawing';
import { givenMesh } from './given';
import { gridMesh } from './grid';
import { tagByPosition } from './tag-by-position';
import { isTidy, tidy } from './tidy';

/**
 * The first mesh of a run. Each caveat names a place where the mesh is not the domain that was drawn.
 * `sizeAt` makes a Delaunay mesh finer than its size in places.
 */
export function meshDomain(
  domain: Domain,
  settings: MeshSettings,
  sizeAt?: SizeField,
): { triangulation: Mesh; caveats: string[] } {
  checkDomain(domain);
  const drawing = new Drawing(domain);
  if (settings.kind === 'delaunay')
    return { triangulation: connect(delaunayMesh(drawing, settings.size, sizeAt)), caveats: [] };
  const mesh =
    settings.kind === 'grid'
      ? gridMesh(drawing, settings.nx, settings.ny)
      : givenMesh(settings.vertices, settings.triangles);
  const caveats = tagByPosition(mesh, drawing);
  return { triangulation: isTidy(mesh) ? mesh : connect(tidy(mesh, mesh.twins)), caveats };
}
