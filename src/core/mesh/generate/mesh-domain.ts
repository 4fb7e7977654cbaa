import { InputError } from '../../input-error';
import type { Domain, MeshSettings } from '../../scenario';
import type { Triangulation } from '../mesh';
import { checkDomain } from './check-domain';
import { Drawing } from './drawing';
import { givenMesh } from './given';
import { gridMesh } from './grid';
import { tagByPosition } from './tag-by-position';
import { tidy } from './tidy';

/** The first mesh of a run. Each caveat names a place where the mesh is not the domain that was drawn. */
export function meshDomain(
  domain: Domain,
  settings: MeshSettings,
): { triangulation: Triangulation; caveats: string[] } {
  checkDomain(domain);
  const drawing = new Drawing(domain);
  if (settings.kind === 'delaunay') throw new InputError('mesh.kind', 'use a grid or a given mesh');
  const mesh =
    settings.kind === 'grid'
      ? gridMesh(drawing, settings.nx, settings.ny)
      : givenMesh(settings.vertices, settings.triangles);
  const caveats = tagByPosition(mesh, drawing);
  return { triangulation: tidy(mesh, mesh.twins), caveats };
}
