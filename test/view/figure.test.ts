import { describe, expect, it } from 'vitest';
import { piecewiseConstant } from '../../src/core/fem/piecewise-polynomial';
import { toWorld } from '../../src/view/camera';
import { composeFigure } from '../../src/view/figure';
import { spreadArrows } from '../../src/view/geometry/arrows';
import { rebase } from '../../src/view/geometry/rebase';
import { DIMMED, MARKED, NEW_SIDE } from '../../src/view/geometry/skin';
import { meshOf, project, squareAt } from './fixtures';

const viewOf = (x, y, span) => ({ camera: { x, y, span }, width: 400, height: 400 });
const whole = viewOf(0.5, 0.5, 2);
const compose = (picture, view = whole) =>
  composeFigure({ picture, view, theme: 'light', lineScale: 1, pixelRatio: 1 });

function facesOf({ skin }) {
  const data = skin.vertices.filled();
  const vertex = (i) => {
    const [x, y, z, level, , flags, ...distances] = data.subarray(9 * i, 9 * i + 9);
    return { x, y, z, level, flags, distances };
  };
  const indices = skin.indices.filled();
  return Array.from({ length: indices.length / 3 }, (_, face) =>
    [...indices.subarray(3 * face, 3 * face + 3)].map(vertex),
  );
}

const area = (faces) =>
  faces.reduce(
    (sum, [a, b, c]) => sum + Math.abs((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2,
    0,
  );
const mean = (face, key) => (face[0][key] + face[1][key] + face[2][key]) / 3;

describe('the skin', () => {
  const mesh = squareAt(0, 0);
  const bump = (x, y) => 16 * x * (1 - x) * y * (1 - y);
  const quartic = { values: project(mesh, 4, bump), kind: 'potential' };

  it('follows a polynomial of degree 4 inside each triangle', () => {
    const faces = facesOf(compose({ mesh, field: quartic, range: [0, 1] }));
    for (const face of faces) {
      const point = toWorld(whole, [200 + mean(face, 'x'), 200 - mean(face, 'y')]);
      expect(Math.abs(mean(face, 'level') - bump(...point))).toBeLessThan(5e-3);
    }
    expect(area(faces)).toBeCloseTo(200 * 200, 0);
  });

  it('has no cracks between triangles that are subdivided differently', () => {
    const uneven = meshOf(
      [
        [0, 0],
        [0.3, 0],
        [0.1, 0.2],
        [0.2, -0.45],
      ],
      [
        [0, 1, 2],
        [0, 3, 1],
      ],
    );
    const field = { values: project(uneven, 2, bump), kind: 'potential' };
    const [above, below] = [1, -1].map((side) => {
      const faces = facesOf(compose({ mesh: uneven, field })).filter(
        (face) => side * (mean(face, 'y') + 100) > 0,
      );
      return new Set(
        faces
          .flat()
          .filter(({ y }) => y === -100)
          .map(({ x }) => x.toFixed(3)),
      );
    });
    expect(above.size).toBeGreaterThan(5);
    expect(above).toEqual(below);
  });

  it.each([
    ['1e-26 at the origin', 0, 1e-26],
    ['a millimetre at 5e6', 5e6, 2 ** -10],
  ])('puts a corner on its pixel at %s', (_, at, span) => {
    const faces = facesOf(compose({ mesh: squareAt(at, at) }, viewOf(at + span / 4, at + span / 8, span)));
    expect(area(faces)).toBeCloseTo((202 + 100) * (202 + 50), 0);
    // Every vertex knows its distance from the diagonal, which is side 0 of both triangles.
    for (const { x, y, distances } of faces.flat())
      expect(distances[0]).toBeCloseTo(Math.abs(x - y + 50) / Math.SQRT2, 3);
  });

  it('does no more work for a deep zoom than for a window full of pixels', () => {
    expect(facesOf(compose({ mesh, field: quartic }, viewOf(0.3, 0.3, 1e-9))).length).toBeLessThan(20_000);
  });

  it('makes a staircase of a cellwise constant', () => {
    const figure = compose({
      mesh,
      field: { values: piecewiseConstant(Float64Array.of(1, 3)), kind: 'potential' },
      range: [0, 4],
      surface: true,
    });
    const treads = facesOf(figure).filter((face) => area([face]) > 0);
    expect(treads.map((face) => face.map(({ z }) => z / figure.relief))).toEqual([
      [0.25, 0.25, 0.25],
      [0.75, 0.75, 0.75],
    ]);
    expect(facesOf(figure).length - treads.length).toBe(12);
  });

  it('flags marked triangles, and dims those out of focus', () => {
    const faces = facesOf(compose({ mesh, marked: Int32Array.of(1), focus: Int32Array.of(1) }));
    expect(faces.map(([{ flags }]) => flags)).toEqual([DIMMED, MARKED]);
  });

  it('finds the new edges of a refinement that is renumbered and has a hanging node', () => {
    const refined = meshOf(
      [
        [0.5, 0.5],
        [0, 1],
        [1, 1],
        [1, 0],
        [0, 0],
      ],
      [
        [1, 4, 2],
        [0, 3, 2],
        [0, 4, 3],
      ],
    );
    const faces = facesOf(compose({ mesh, refined }));
    expect(faces.map(([{ flags }]) => flags)).toEqual([0, NEW_SIDE << 2, NEW_SIDE << 1]);
  });
});

it('spreads arrows evenly over the domain, along the field', () => {
  const mesh = squareAt(0, 0);
  const window = [-200, -200, 200, 200];
  const swirl = project(
    mesh,
    1,
    (_, y) => 0.5 - y,
    (x) => x - 0.5,
  );
  const arrows = spreadArrows(rebase(mesh, whole, window), swirl, 0.5, { view: whole, window, spacing: 20 });
  expect(arrows.length / (200 ** 2 / (20 * 20 * Math.sin(Math.PI / 3)))).toBeCloseTo(1, 0.8);
  for (const { at, angle } of arrows) {
    expect(Math.max(...at.map(Math.abs))).toBeLessThanOrEqual(100);
    expect(Math.sin(angle - Math.atan2(at[1], at[0]))).toBeCloseTo(1, 3);
  }
});
