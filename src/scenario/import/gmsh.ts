import { givenMesh } from '../../core/mesh/generate/given';
import { distance, resolutionOf, turn } from '../../core/mesh/generate/plane';
import { next, previous } from '../../core/mesh/mesh';
import type { Point } from '../../core/scenario';
import { counted, refuse, type Geometry } from './geometry';
import { readSections, type GmshFile } from './gmsh-sections';
import { traceDomain } from './trace-domain';

type Triple = [number, number, number];

/** Physical surfaces become regions, and physical curves on the boundary become parts. */
export function readGmsh(text: string): Geometry {
  const file = readSections(text);
  const notes: string[] = [];
  const namer = (dimension: number, kind: string) => (tag: number) =>
    file.names.get(`${dimension} ${tag}`)?.trim().slice(0, 100) || `${kind} ${tag}`;
  const names = { region: namer(2, 'region'), part: namer(1, 'boundary') };
  const cells = oneGroupEach(
    file.elements.filter(({ corners }) => corners.length > 2),
    names.region,
    notes,
  );
  const lines = oneGroupEach(
    file.elements.filter(({ corners }) => corners.length === 2),
    names.part,
    notes,
  );
  if (cells.size === 0) {
    refuse(
      'it holds no triangles; mesh with “gmsh -2”, and if there are physical groups, put the surfaces in one',
    );
  }

  const tags = [...new Set([...cells.values()].flatMap(({ corners }) => corners))].sort((a, b) => a - b);
  const numbers = new Map(tags.map((tag, i) => [tag, i]));
  const vertices = planePoints(tags.map((tag) => file.nodes.get(tag)!));
  const triangles: Triple[] = [];
  const groups: number[] = [];
  for (const { corners, group } of cells.values()) {
    for (const triple of cut(
      corners.map((tag) => numbers.get(tag)!),
      vertices,
    )) {
      triangles.push(triple);
      groups.push(group);
    }
  }
  if (triangles.length > cells.size)
    notes.push(`Cut ${counted(triangles.length - cells.size, 'quadrangle')} into triangles.`);
  if (file.hasHigherOrder)
    notes.push('Only the corners of the higher-order elements are used, so curved edges are straight.');

  const mesh = givenMesh(vertices, triangles);
  mesh.regions.set(groups);
  for (const side of mesh.boundarySides) {
    const key = keyOf([tags[mesh.triangles[next(side)]], tags[mesh.triangles[previous(side)]]]);
    mesh.sides[side] = lines.get(key)?.group ?? 0;
    lines.delete(key);
  }
  for (const group of new Set([...lines.values()].map((line) => line.group))) {
    if (group !== 0)
      notes.push(
        `The edges of “${names.part(group)}” that are not on the boundary are left out of its part.`,
      );
  }
  return { domain: traceDomain(mesh, names, notes), mesh: { kind: 'given', vertices, triangles }, notes };
}

const keyOf = (corners: number[]): string => String(corners.toSorted((a, b) => a - b));

/** An element in several groups, which version 2 writes several times, goes to the smallest. Group 0 is none. */
function oneGroupEach(
  elements: GmshFile['elements'],
  nameOf: (tag: number) => string,
  notes: string[],
): Map<string, { corners: number[]; group: number }> {
  const sizes = new Map([[0, Infinity]]);
  for (const { groups } of elements)
    for (const group of groups) sizes.set(group, (sizes.get(group) ?? 0) + 1);
  const chosen = new Map<string, { corners: number[]; group: number }>();
  const overlaps = new Set<string>();
  for (const { corners, groups } of elements) {
    const key = keyOf(corners);
    const element = chosen.get(key) ?? { corners, group: 0 };
    chosen.set(key, element);
    for (const group of groups) {
      const [small, large] = [group, element.group].sort((a, b) => sizes.get(a)! - sizes.get(b)! || b - a);
      if (large !== 0 && large !== small)
        overlaps.add(`Where “${nameOf(small)}” and “${nameOf(large)}” overlap, “${nameOf(small)}” counts.`);
      element.group = small;
    }
  }
  for (const overlap of overlaps) notes.push(overlap);
  return chosen;
}

function planePoints(positions: number[][]): Point[] {
  const points = positions.map(([x, y]): Point => [x, y]);
  const height = positions[0][2];
  const slack = resolutionOf([...points, [points[0][0] + height, points[0][1]]]);
  if (positions.some(([, , z]) => Math.abs(z - height) > slack))
    refuse('the mesh does not lie in a plane z = constant');
  return points;
}

/** A quadrangle is cut along its shorter diagonal, or the only one that lies inside it. */
function cut(corners: number[], vertices: Point[]): Triple[] {
  if (corners.length === 3) return [corners as Triple];
  const [a, b, c, d] = corners.map((corner) => vertices[corner]);
  const canCutAc = turn(a, c, b) * turn(a, c, d) < 0;
  const canCutBd = turn(b, d, a) * turn(b, d, c) < 0;
  const first = canCutBd && (!canCutAc || distance(b, d) < 0.999 * distance(a, c)) ? 1 : 0;
  const at = (i: number): number => corners[(first + i) % 4];
  return [
    [at(0), at(1), at(2)],
    [at(0), at(2), at(3)],
  ];
}
