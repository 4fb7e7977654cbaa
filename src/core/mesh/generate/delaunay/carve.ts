import type { Point } from '../../../scenario';
import { NONE, triangleOf } from '../../mesh';
import { pointInside, type Drawing } from '../drawing';
import { facesOf } from '../faces';
import { alignedWith, boxOf, distance, distanceToEdge, turn } from '../plane';
import { arrange, type Arrangement, type Line } from './arrangement';
import { constrainedDelaunay } from './constrain';
import { EditableMesh } from './editable-mesh';

/** In place of a region. */
export const OUTSIDE = -1;

/** A triangulation of the domain with its regions. Its vertices are the points of the arrangement and no others. */
export function coarsestMesh(drawing: Drawing): { mesh: EditableMesh; arrangement: Arrangement } {
  let arrangement = arrange(linesOf(drawing), drawing.resolution);
  let mesh = labelled(arrangement, drawing);
  const visible = visiblePart(arrangement, mesh);
  if (visible.segments.length < arrangement.segments.length) {
    arrangement = visible;
    mesh = labelled(visible, drawing);
  }
  return { mesh: withoutOutside(mesh, arrangement.points), arrangement };
}

/** The boundary comes first, so that its corners and parts prevail where a border runs along it. */
function linesOf(drawing: Drawing): Line[] {
  const { boundary, borders, resolution } = drawing;
  const snapped = (point: Point): Point => {
    const under = boundary
      .within(boxOf([point], resolution))
      .find(({ a, b }) => distanceToEdge(a, b, point) <= resolution);
    return under ? alignedWith(under.a, under.b, point) : point;
  };
  return [
    ...boundary.edges.map((edge) => ({ a: edge.a, b: edge.b, part: drawing.partOf(edge) })),
    ...borders.edges.map(({ a, b }) => ({ a: snapped(a), b: snapped(b), part: 0 })),
  ];
}

/** Each face between the segments takes the region found in its roundest triangle, well away from round-off. */
function labelled(arrangement: Arrangement, drawing: Drawing): EditableMesh {
  const mesh = constrainedDelaunay(arrangement);
  for (const face of facesOf(mesh, (side) => mesh.segments[side] !== NONE)) {
    let deepest = { inradius: -1, point: arrangement.points[0] };
    for (const t of face) {
      const [a, b, c] = [0, 1, 2].map((i): Point => [
        mesh.x[mesh.triangles[3 * t + i]],
        mesh.y[mesh.triangles[3 * t + i]],
      ]);
      const inradius = turn(a, b, c) / (distance(a, b) + distance(b, c) + distance(c, a));
      if (inradius > deepest.inradius) deepest = { inradius, point: pointInside(a, b, c) };
    }
    const region = drawing.contains(deepest.point) ? drawing.regionAt(deepest.point) : OUTSIDE;
    for (const t of face) mesh.regions[t] = region;
  }
  return mesh;
}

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
export function withoutOutside(whole: EditableMesh, points: Point[]): EditableMesh {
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
