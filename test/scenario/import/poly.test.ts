import { expect, test } from 'vitest';
import { fixture, geometryOf, reasonFor } from './opening';

const plate = String(fixture('plate.poly'));

test('markers become parts, and attributes regions', () => {
  const { domain, mesh, notes } = geometryOf(plate);
  expect(domain.outer.join(' ')).toBe('0,0 4,0 4,2 0,2');
  expect(domain.holes.map((hole) => hole.join(' '))).toEqual(['0.5,0.5 0.5,1.5 1.5,1.5 1.5,0.5']);
  expect(domain.regions.map(({ name, polygon }) => `${name}: ${polygon.join(' ')}`)).toEqual([
    'region 10: 3,0 4,0 4,2 3,2',
  ]);
  expect(domain.parts).toEqual([
    { name: 'boundary 5', ring: 0, edges: [1] },
    { name: 'boundary 7', ring: 1, edges: [0, 1, 2, 3] },
  ]);
  expect(mesh).toBeUndefined();
  expect(notes).toEqual(['Left out 1 point at which no segment ends.']);
});

test('an inner ring is a hole only if a hole point lies in it', () => {
  const { domain, notes } = geometryOf(plate.replace('\n1\n1 1 1\n', '\n0\n'));
  expect(domain.holes).toEqual([]);
  expect(notes[0]).toContain('4 segments');
});

test('vertices may count from 0, and carry attributes and markers', () => {
  const { domain } = geometryOf('3 2 1 1\n0 0 0 9 1\n1 1 0 9 1\n2 0 1 9 1\n3 0\n0 0 1\n1 2 1\n2 2 0\n0');
  expect(domain.outer.join(' ')).toBe('0,0 1,0 0,1');
});

test.each([
  ['.node file', '0 2 0 0\n3 0\n'],
  ['vertex 12', plate.replace('9 9 10 0', '9 9 12 0')],
  ['line 4: expected a vertex', plate.replace('2 4 0\n', '2 4,5 0\n')],
  ['may be open', '3 2 0 0\n1 0 0\n2 1 0\n3 0 1\n2 0\n1 1 2\n2 2 3\n0'],
  ['cut off', plate.slice(0, plate.indexOf('9 1\n'))],
])('a file is refused: %s', (cause, content) => {
  expect(reasonFor(content)).toContain(cause);
});
