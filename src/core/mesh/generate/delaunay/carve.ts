import type { Point } from '../../../scenario';
import { NONE } from '../../mesh';
import { pointInside, type Drawing } from '../drawing';
import { distance, turn } from '../plane';
import { arrange, type Arrangement } from './arrangement';
import { constrainedDelaunay } from './constrain';
import { EditableMesh, triangleOf } from './editable-mesh';

const OUTSIDE = -1;

/** A triangulation of the domain with its regions. Its vertices are the points of the arrangement and no others. */
export function coarsestMesh(drawing: Drawing): { mesh: EditableMesh; arrangement: Arrangement } {
  let arrangement = arrange(drawing);
  let mesh = labelled(arrangement, drawing);
  const visible = visiblePart(arrangement, mesh);
  if (visible.segments.length < arrangement.segments.length) {
    arrangement = visible;
    mesh = labelled(visible, drawing);
  }
  return { mesh: withoutOutside(mesh, arrangement.points), arrangement };
}

/** Each face between the segments takes the region found in its roundest triangle, well away from round-off. */
function labelled(arrangement: Arrangement, drawing: Drawing): EditableMesh {
  const mesh = constrainedDelaunay(arrangement);
  const seen = new Uint8Array(mesh.nTriangles);
  for (let first = 0; first < mesh.nTriangles; first++) {
    if (seen[first]++) continue;
    const face = [first];
    let deepest = { inradius: -1, point: arrangement.points[0] };
    for (const t of face) {
      const [a, b, c] = cornersOf(mesh, t).map((vertex): Point => [mesh.x[vertex], mesh.y[vertex]]);
      const inradius = turn(a, b, c) / (distance(a, b) + distance(b, c) + distance(c, a));
      if (inradius > deepest.inradius) deepest = { inradius, point: pointInside(a, b, c) };
      for (let side = 3 * t; side < 3 * t + 3; side++) {
        const twin = mesh.twins[side];
        if (twin !== NONE && mesh.segments[side] === NONE && !seen[triangleOf(twin)]++)
          face.push(triangleOf(twin));
      }
    }
    const region = drawing.contains(deepest.point) ? drawing.regionAt(deepest.point) : OUTSIDE;
    for (const t of face) mesh.regions[t] = region;
  }
  return mesh;
}

const cornersOf = ({ triangles }: EditableMesh, t: number): number[] =>
  [0, 1, 2].map((i) => triangles[3 * t + i]);

/** Drops the borders that lie outside or under a later region: those with the same label on both hands. */
function visiblePart({ points, segments }: Arrangement, mesh: EditableMesh): Arrangement {
  const separates = new Uint8Array(segments.length);
  for (let side = 0; side < 3 * mesh.nTriangles; side++) {
    if (mesh.segments[side] === NONE) continue;
    const differ = mesh.regions[triangleOf(side)] !== mesh.regions[triangleOf(mesh.twins[side])];
    separates[mesh.segments[side]] = Number(differ);
  }
  const kept = segments.filter((_, i) => separates[i]);
  const ends = [...new Set(kept.flatMap(({ from, to }) => [from, to]))];
  const numbers = new Map(ends.map((corner, i) => [corner, i]));
  return {
    points: ends.map((corner) => points[corner]),
    segments: kept.map((segment) => ({
      ...segment,
      from: numbers.get(segment.from)!,
      to: numbers.get(segment.to)!,
    })),
  };
}

/** The triangles are put in the order of their vertices, which round-off in the flips before cannot change. */
function withoutOutside(whole: EditableMesh, points: Point[]): EditableMesh {
  const lowestCorners: number[] = [];
  for (let corner = 0; corner < 3 * whole.nTriangles; corner++) {
    const isLowest = whole.triangles[corner] < Math.min(whole.from(corner), whole.to(corner));
    if (isLowest && whole.regions[triangleOf(corner)] !== OUTSIDE) lowestCorners.push(corner);
  }
  lowestCorners.sort((i, j) => whole.triangles[i] - whole.triangles[j] || whole.from(i) - whole.from(j));

  const mesh = new EditableMesh();
  for (const [x, y] of points) mesh.addVertex(x, y);
  const moved = new Int32Array(3 * whole.nTriangles).fill(NONE);
  for (const corner of lowestCorners) {
    const [t, old] = [mesh.addTriangle(), triangleOf(corner)];
    mesh.setTriangle(t, whole.triangles[corner], whole.from(corner), whole.to(corner), whole.regions[old]);
    for (let i = 0; i < 3; i++) {
      const side = 3 * old + ((corner + i) % 3);
      moved[side] = 3 * t + i;
      mesh.link(3 * t + i, moved[whole.twins[side]], whole.segments[side]);
    }
  }
  return mesh;
}
