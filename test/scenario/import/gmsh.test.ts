import fc from 'fast-check';
import { expect, test } from 'vitest';
import { meshDomain } from '../../../src/core/mesh/generate/mesh-domain';
import { next, NONE, previous, type Triangulation } from '../../../src/core/mesh/mesh';
import type { Domain } from '../../../src/core/scenario';
import { checkMesh, cornersOf } from '../../support/check-mesh';
import { moved, randomDomain } from '../../support/random-domain';
import { areaOf, fixture, geometryOf, reasonFor } from './opening';

const plate = String(fixture('plate-22.msh'));

test.each(['plate', 'disc'])(
  '%s is the same in versions 2.2 and 4.1, and its mesh follows its domain',
  (name) => {
    const { domain, mesh, notes } = geometryOf(fixture(`${name}-22.msh`));
    const newer = geometryOf(fixture(`${name}-41.msh`));
    expect([newer.domain, newer.notes]).toEqual([domain, notes]);
    const { triangulation, caveats } = meshDomain(domain, mesh!);
    checkMesh(triangulation, domain);
    expect(caveats).toEqual([]);
    checkMesh(meshDomain(domain, { kind: 'delaunay', size: 0.5 }).triangulation, domain);
  },
);

test('the plate has the corners and groups of its script', () => {
  const { domain, notes } = geometryOf(plate);
  expect(domain.outer.join(' ')).toBe('0,0 2,0 5,0 4,3 0,3');
  expect(domain.holes.map((hole) => hole.join(' '))).toEqual(['0.5,1 1,2 1,1']);
  expect(domain.regions.map(({ name, polygon }) => `${name} ${areaOf(polygon)}`)).toEqual([
    'region 3 13.5',
    'shell 4',
    'core 1',
  ]);
  expect(domain.parts.map(({ name, ring, edges }) => `${name} ${ring}:${edges}`)).toEqual([
    'inlet 0:0',
    'cold wall 0:2',
    'cold wall 1:1',
  ]);
  expect(notes).toEqual([expect.stringContaining('“seam”')]);
});

test('of groups that overlap the smaller counts; quadrangles and curved elements are noted', () => {
  const { domain, notes } = geometryOf(fixture('disc-41.msh'));
  expect(areaOf(domain.outer)).toBeCloseTo(4 * Math.sin(Math.PI / 8), 8);
  expect(domain.regions.map(({ name }) => name).sort()).toEqual(['all', 'right']);
  expect(domain.parts.map(({ name, edges }) => `${name} ${edges.length}`)).toEqual(['floor 1', 'rim 8']);
  expect(notes.join(' ')).toMatch(/“right” counts.*“floor” counts.*quadrangles.*higher-order/);
});

function asGmsh({ vertices, triangles, regions, sides }: Triangulation): string {
  const nodes = Array.from(
    { length: vertices.length / 2 },
    (_, i) => `${i + 1} ${vertices[2 * i]} ${vertices[2 * i + 1]} 0`,
  );
  const elements = [
    ...[...sides].flatMap((part, side) =>
      part === NONE ? [] : `1 1 ${part} ${triangles[next(side)] + 1} ${triangles[previous(side)] + 1}`,
    ),
    ...[...regions].map(
      (region, t) =>
        `2 1 ${region} ${triangles
          .slice(3 * t, 3 * t + 3)
          .map((vertex) => vertex + 1)
          .join(' ')}`,
    ),
  ].map((element, i) => `${i + 1} ${element}`);
  const section = (name: string, rows: string[]) => [`$${name}`, rows.length, ...rows, `$End${name}`];
  return [
    '$MeshFormat',
    '2.2 0 8',
    '$EndMeshFormat',
    ...section('Nodes', nodes),
    ...section('Elements', elements),
  ].join('\n');
}

test('any tagging of any mesh comes back, however its groups enclose and touch each other', () => {
  const tags = fc.array(fc.nat(2), { minLength: 1, maxLength: 23 });
  const property = fc.property(randomDomain, tags, fc.constantFrom(0, 5e6), (drawn, pattern, shift) => {
    const original = meshDomain(moved(drawn, 1, [shift, shift]), {
      kind: 'delaunay',
      size: 0.4,
    }).triangulation;
    original.regions = original.regions.map((region, t) => region + pattern[t % pattern.length]);
    const { domain, mesh } = geometryOf(asGmsh(original));
    const { triangulation, caveats } = meshDomain(domain, mesh!);
    const tagsIn = (list: Domain['regions' | 'parts'], values: Int32Array) =>
      values.map((value) => (value <= 0 ? value : Number(list[value - 1].name.replace(/\D/g, ''))));
    expect(caveats).toEqual([]);
    expect(cornersOf(triangulation, 0)).toEqual(cornersOf(original, 0));
    expect(tagsIn(domain.regions, triangulation.regions)).toEqual(original.regions);
    expect(tagsIn(domain.parts, triangulation.sides)).toEqual(original.sides);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

const firstTriangle = /^(\d+) 2 2 (\d+ \d+) \d+ (\d+ \d+)$/m;

test.each([
  ['binary', fixture('disc-binary.msh')],
  ['format 4;', plate.replace('2.2 0 8', '4 0 8')],
  ['cut off', plate.slice(0, 1500)],
  ['node 999', plate.replace(firstTriangle, '$1 2 2 $2 999 $3')],
  ['only plane meshes', plate.replace(firstTriangle, '$1 4 2 $2 1 2 $3')],
  ['z = constant', plate.replace('\n1 0 0 0\n', '\n1 0 0 1\n')],
  ['no triangles', plate.slice(0, plate.indexOf('$Elements'))],
  ['one piece', plate.replace(/^(\d+) 2 2 2 /gm, '$1 15 2 2 ')],
])('a mesh is refused: %s', (cause, content) => {
  expect(reasonFor(content)).toContain(cause);
});
