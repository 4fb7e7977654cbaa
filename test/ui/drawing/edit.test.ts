import fc from 'fast-check';
import { expect, it } from 'vitest';
import { addShape, canDelete, deleteItem, insertPoint, moveBy } from '../../../src/ui/drawing/edit';
import { assignEdges, partOf } from '../../../src/ui/drawing/parts';
import { shapesOf, wholeShape } from '../../../src/ui/drawing/shapes';

const square = (x) => [
  [x, 0],
  [x + 1, 0],
  [x + 1, 1],
  [x, 1],
];
const domain = {
  outer: square(0),
  holes: [square(2), square(4)],
  regions: [{ name: 'region 1', polygon: square(6) }],
  parts: [
    { name: 'a', ring: 0, edges: [0, 3] },
    { name: 'b', ring: 1, edges: [1] },
    { name: 'a', ring: 2, edges: [2, 3] },
  ],
};

/** The part of each edge, by the point it starts from: what no renumbering may change. */
const partsByStart = (domain) =>
  new Map(
    [domain.outer, ...domain.holes].flatMap((points, ring) =>
      points.map((point, edge) => [point, partOf(domain, { ring, edge })]),
    ),
  );

it('keeps every edge in its part through any insertions and deletions', () => {
  const step = fc.tuple(fc.constantFrom('edge', 'edge', 'point', 'point', 'shape'), fc.nat(), fc.nat());
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30 }), (steps) => {
      const expected = partsByStart(domain);
      let edited = domain;
      for (const [kind, i, j] of steps) {
        const shapes = shapesOf(edited);
        const shape = i % shapes.length;
        const item = { kind, shape, index: j % shapes[shape].length };
        if (kind === 'edge') {
          const point = [i, j];
          expected.set(point, expected.get(shapes[shape][item.index]));
          edited = insertPoint(edited, item, point).domain;
        } else if (canDelete(edited, item)) edited = deleteItem(edited, item).domain;
        for (const [point, part] of partsByStart(edited)) expect(part).toBe(expected.get(point));
        for (const { ring, edges } of edited.parts) {
          expect(ring).toBeLessThanOrEqual(edited.holes.length);
          expect(edges.length).toBeGreaterThan(0);
          expect(Math.max(...edges)).toBeLessThan(shapesOf(edited)[ring].length);
        }
        expect(Math.min(...shapesOf(edited).map(({ length }) => length))).toBeGreaterThanOrEqual(3);
      }
    }),
    { seed: 7 },
  );
});

it('moves an edge by both its ends, in short decimals', () => {
  const edge = { kind: 'edge', shape: 0, index: 3 };
  const moved = [0.1, 0.2, -0.3, 0.1, 0.2].reduce((moved, dx) => moveBy(moved, edge, [dx, 0]), domain);
  expect(moved.outer).toEqual([
    [0.3, 0],
    [1, 0],
    [1, 1],
    [0.3, 1],
  ]);
  expect(moveBy(domain, wholeShape(3), [1, 0]).regions[0].polygon).toEqual(square(7));
});

it('names and selects a new region, and starts afresh with a new outline', () => {
  const { domain: added, selection } = addShape(domain, 'region', square(8));
  expect(added.regions.map(({ name }) => name)).toEqual(['region 1', 'region 2']);
  expect(shapesOf(added)[selection.shape]).toEqual(square(8));
  expect(addShape(domain, 'outer', square(8)).domain).toEqual({
    outer: square(8),
    holes: [],
    regions: [],
    parts: [],
  });
});

it('moves edges from part to part', () => {
  const edges = [
    { ring: 1, edge: 1 },
    { ring: 0, edge: 2 },
  ];
  expect(assignEdges(domain, edges, 'a').parts).toEqual([
    { name: 'a', ring: 0, edges: [0, 2, 3] },
    { name: 'a', ring: 2, edges: [2, 3] },
    { name: 'a', ring: 1, edges: [1] },
  ]);
  expect(assignEdges(domain, edges, null).parts).toEqual([domain.parts[0], domain.parts[2]]);
});
