import { describe, expect, it } from 'vitest';
import { itemAt } from '../../../src/ui/drawing/hit';
import { parseCoordinate } from '../../../src/ui/drawing/parse-coordinate';
import { sketchTools } from '../../../src/ui/drawing/sketch';
import { snap } from '../../../src/ui/drawing/snap';

const draw = (tool, ...points) =>
  points.reduce(({ placed }, point) => sketchTools[tool].place(placed, point, 0.01), { placed: [] });

describe('the shape tools', () => {
  const corners = [
    [0, 0],
    [1, 0],
    [0, 1],
  ];

  it('finish a polygon at its first or last corner, once it has three', () => {
    expect(draw('polygon', ...corners, [0, 0.005])).toEqual({ finished: corners });
    expect(draw('polygon', ...corners, [0, 1])).toEqual({ finished: corners });
    expect(draw('polygon', [0, 0], [1, 0], [0, 0])).toEqual({ placed: corners.slice(0, 2) });
  });

  it('wait for a rectangle that has an area', () => {
    expect(draw('rectangle', [2, 1], [0, 1], [0, 0]).finished).toEqual([
      [0, 0],
      [2, 0],
      [2, 1],
      [0, 1],
    ]);
  });

  it('make a round circle far from the origin', () => {
    const { finished } = draw('circle', [5e6, 5e6], [5e6 + 0.3, 5e6 + 0.4]);
    expect(finished).toHaveLength(48);
    for (const [x, y] of finished) expect(Math.hypot(x - 5e6, y - 5e6)).toBeCloseTo(0.5, 5);
  });
});

describe('snapping', () => {
  const shapes = [
    [
      [0.03, 0.03],
      [2.03, 0.03],
      [0.03, 2.03],
    ],
  ];
  const on = { on: true, pixelsPerUnit: 130 };

  it('prefers points to edges, and edges to the grid', () => {
    expect(snap([0.01, 0.02], shapes, on)).toEqual([0.03, 0.03]);
    expect(snap([0.68, 0.01], shapes, on)).toEqual([0.7, 0.03]);
    expect(snap([0.68, 0.31], shapes, on)).toEqual([0.7, 0.3]);
    const [x, y] = snap([1.21, 0.84], shapes, on);
    expect(x + y).toBeCloseTo(2.06, 14);
  });

  it('follows the zoom, ignores the shape being edited, and can be switched off', () => {
    expect(snap([3.14e-26, -0.2e-26], [], { on: true, pixelsPerUnit: 1.3e27 })).toEqual([3e-26, 0]);
    expect(snap([0.01, 0.02], shapes, on, { kind: 'point', shape: 0, index: 0 })).toEqual([0, 0]);
    expect(snap([0.01234, 0.02], shapes, { ...on, on: false })).toEqual([0.012, 0.02]);
  });
});

it('lets the pointer reach points, short edges and the insides of holes', () => {
  const domain = {
    outer: [
      [0, 0],
      [0.1, 0],
      [9, 0],
      [0, 9],
    ],
    holes: [
      [
        [1, 1],
        [4, 1],
        [1, 4],
      ],
    ],
    regions: [],
    parts: [],
  };
  const at = (x, y) => itemAt(domain, [x, y], 0.2, null);
  expect(at(9.1, 0)).toEqual({ kind: 'point', shape: 0, index: 2 });
  expect(at(0.05, 0.01)).toEqual({ kind: 'edge', shape: 0, index: 0 });
  expect(at(2, 2)).toMatchObject({ kind: 'shape', shape: 1 });
  expect(at(5, 2)).toBeNull();
});

it('reads coordinates as people type them', () => {
  expect(['−0,5', ' 1 / 4', '5e6', '.5'].map(parseCoordinate)).toEqual([-0.5, 0.25, 5e6, 0.5]);
  expect(['', 'x', '1/0', '1e999', '0x10', '1,000.5'].map(parseCoordinate)).toEqual(Array(6).fill(null));
});
