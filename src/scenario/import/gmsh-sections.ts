import { limits } from '../../core/limits';
import { tooManyVertices } from '../../core/mesh/generate/vertex-limit';
import { FILE, refuse } from './geometry';
import { Lines } from './lines';

/** What we need of a Gmsh file, in either version. Nodes and physical groups go by Gmsh's tags. */
export interface GmshFile {
  nodes: Map<number, number[]>;
  /** Lines, triangles and quadrangles, told apart by their number of corners. */
  elements: { corners: number[]; groups: number[] }[];
  /** By `${dimension} ${tag}`. */
  names: Map<string, string>;
  hasHigherOrder: boolean;
}

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** Gmsh's element types of all orders, by number of corners. The first of each is the linear one. */
const TYPES = [
  [],
  [15],
  [1, 8, ...range(26, 28), ...range(62, 66)],
  [2, 9, ...range(20, 25), ...range(42, 46), ...range(52, 56)],
  [3, 10, 16, ...range(36, 41), ...range(47, 51), ...range(57, 61)],
];

export function readSections(text: string): GmshFile {
  const lines = new Lines(text);
  const file: GmshFile = { nodes: new Map(), elements: [], names: new Map(), hasHigherOrder: false };
  const entityGroups = new Map<string, number[]>();
  let version = 0;
  const readers = new Map<string, () => unknown>([
    ['$MeshFormat', () => (version = readVersion(lines))],
    ['$PhysicalNames', () => readNames(lines, file)],
    ['$Entities', () => readEntities(lines, entityGroups)],
    ['$Nodes', () => (version === 2 ? readNodes2 : readNodes4)(lines, file)],
    [
      '$Elements',
      () => (version === 2 ? readElements2(lines, file) : readElements4(lines, file, entityGroups)),
    ],
    ['$PartitionedEntities', () => refuse('the mesh is partitioned; save it in one piece')],
    [
      '$ParametricNodes',
      () => refuse('the nodes are parametric; save the mesh without that option, or in version 4.1'),
    ],
    ['$NOD', () => refuseVersion('1')],
  ]);
  while (!lines.isAtEnd) {
    const heading = lines.text('a section');
    const read = readers.get(heading);
    if (!read) continue;
    read();
    const end = `$End${heading.slice(1)}`;
    if (lines.text(end) !== end)
      lines.refuse(`expected ${end}; the section holds more entries than it announces`);
  }
  return file;
}

function refuseVersion(version: string): never {
  refuse(`it is in Gmsh's format ${version}; save it in version 4.1 or 2.2, as with “gmsh -format msh41”`);
}

function readVersion(lines: Lines): number {
  const [version, isBinary] = lines.numbers('the version of the format', 2);
  if (isBinary) refuse('it is a binary Gmsh file; save it as ASCII, without “-bin”');
  if (Math.floor(version) !== 2 && version !== 4.1) refuseVersion(String(version));
  return Math.floor(version);
}

function repeat(lines: Lines, count: number, action: () => unknown): void {
  for (let left = lines.count(count); left > 0; left--) action();
}

/** On the counts that a section or a block announces, before its lines are read. */
function checkSize(nNodes: number, nElements: number): void {
  if (Math.max(nNodes, nElements / 2) > limits.unknowns) throw tooManyVertices(FILE, 'give a coarser one');
}

function readNames(lines: Lines, { names }: GmshFile): void {
  repeat(lines, lines.numbers('the number of names', 1)[0], () => {
    const match = /^(\d+)\s+(\d+)\s+"(.*)"$/.exec(lines.text('a name'));
    if (!match) lines.refuse('expected a dimension, a tag and a name in quotation marks');
    names.set(`${match[1]} ${match[2]}`, match[3]);
  });
}

function readEntities(lines: Lines, groups: Map<string, number[]>): void {
  lines.numbers('the numbers of entities', 4).forEach((count, dimension) => {
    // A tag, then a point or a bounding box, then the number of groups.
    const at = dimension === 0 ? 4 : 7;
    repeat(lines, count, () => {
      const row = lines.numbers('an entity', at + 1);
      if (row[at] > limits.entries) lines.refuse(`an entity may be in at most ${limits.entries} groups`);
      // A negative tag only reverses the orientation.
      groups.set(`${dimension} ${row[0]}`, row.slice(at + 1, at + 1 + row[at]).map(Math.abs));
    });
  });
}

function readNodes2(lines: Lines, { nodes }: GmshFile): void {
  const [count] = lines.numbers('the number of nodes', 1);
  checkSize(nodes.size + count, 0);
  repeat(lines, count, () => {
    const [tag, ...position] = lines.numbers('a node', 4);
    nodes.set(tag, position);
  });
}

function readNodes4(lines: Lines, { nodes }: GmshFile): void {
  const [nBlocks, total] = lines.numbers('the number of node blocks', 4);
  checkSize(total, 0);
  repeat(lines, nBlocks, () => {
    const tags: number[] = [];
    const count = lines.numbers('a block of nodes', 4)[3];
    checkSize(nodes.size + count, 0);
    repeat(lines, count, () => tags.push(lines.numbers('the tag of a node', 1)[0]));
    for (const tag of tags) nodes.set(tag, lines.numbers('the coordinates of a node', 3));
  });
}

function readElements2(lines: Lines, file: GmshFile): void {
  const [count] = lines.numbers('the number of elements', 1);
  checkSize(0, file.elements.length + count);
  repeat(lines, count, () => {
    const [, type, nTags, ...rest] = lines.numbers('an element', 4);
    addElement(lines, file, type, rest.slice(nTags), nTags > 0 && rest[0] !== 0 ? [Math.abs(rest[0])] : []);
  });
}

function readElements4(lines: Lines, file: GmshFile, entityGroups: Map<string, number[]>): void {
  repeat(lines, lines.numbers('the number of element blocks', 4)[0], () => {
    const [dimension, entity, type, count] = lines.numbers('a block of elements', 4);
    checkSize(0, file.elements.length + count);
    const groups = entityGroups.get(`${dimension} ${entity}`) ?? [];
    repeat(lines, count, () =>
      addElement(lines, file, type, lines.numbers('an element', 2).slice(1), groups),
    );
  });
}

function addElement(lines: Lines, file: GmshFile, type: number, nodes: number[], groups: number[]): void {
  const nCorners = TYPES.findIndex((types) => types.includes(type));
  if (nCorners < 0)
    lines.refuse(`elements of type ${type} are not triangles or quadrangles; only plane meshes can be read`);
  const corners = nodes.slice(0, nCorners);
  if (corners.length < nCorners) lines.refuse('the element has too few nodes');
  const missing = corners.find((tag) => !file.nodes.has(tag));
  if (missing !== undefined) lines.refuse(`the element names node ${missing}, which does not exist`);
  file.hasHigherOrder ||= type !== TYPES[nCorners][0];
  if (nCorners > 1) file.elements.push({ corners, groups });
}
