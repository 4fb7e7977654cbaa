import { describe, expect, it } from 'vitest';
import { piecewiseConstant } from '../../src/core/fem/piecewise-polynomial';
import { colourScale, contoursOf, ticksOf } from '../../src/view/colour-scale';
import { probe } from '../../src/view/probe';
import { fieldRange } from '../../src/view/range';
import { meshOf, project, squareAt } from './fixtures';

const labels = (kind, range) =>
  ticksOf(colourScale(kind, range, range))
    .map(({ label }) => label)
    .join(' ');

describe('ticks', () => {
  it.each([
    ['potential', [-0.31, 0.3], '−0.3 −0.2 −0.1 0 0.1 0.2 0.3'],
    ['potential', [1e-18, 3.1e-7], '0 5×10⁻⁸ 10⁻⁷ 1.5×10⁻⁷ 2×10⁻⁷ 2.5×10⁻⁷ 3×10⁻⁷'],
    ['potential', [300, 300.004], '300 300.001 300.002 300.003 300.004'],
    ['potential', [0, 0], '−1 −0.5 0 0.5 1'],
    ['potential', [2, 2 + 1e-15], '1 1.5 2 2.5 3'],
    ['density', [3e-6, 0.02], '10⁻⁵ 10⁻⁴ 0.001 0.01'],
    ['density', [0.004, 0.06], '0.005 0.01 0.02 0.05'],
  ])('of a %s on %j', (kind, range, expected) => expect(labels(kind, range)).toBe(expected));

  it('each have a contour', () => {
    const scale = colourScale('potential', [-0.137, 2.9], [0, 1]);
    const { count, offset } = contoursOf(scale);
    for (const { level } of ticksOf(scale))
      expect(Math.cos(2 * Math.PI * (level * count + offset))).toBeCloseTo(1, 9);
  });
});

describe('the range of a field', () => {
  const mesh = squareAt(0, 0);

  it('finds a maximum that no corner shows', () => {
    const values = project(mesh, 4, (x, y) => 16 * x * (1 - x) * y * (1 - y));
    const [min, max] = fieldRange({ values, kind: 'potential' }, mesh);
    expect(min).toBeCloseTo(0, 1.5);
    expect(max).toBeCloseTo(1, 2);
  });

  it('leaves zeros out of a log scale', () => {
    expect(fieldRange({ values: piecewiseConstant(Float64Array.of(0, 3)), kind: 'density' }, mesh)).toEqual([
      3, 3,
    ]);
  });

  it('spans three decades at most', () => {
    const values = piecewiseConstant(Float64Array.of(1e-9, 1000));
    expect(fieldRange({ values, kind: 'density' }, mesh)).toEqual([1, 1000]);
  });

  it('does not let a singular flux take the whole scale, and says so', () => {
    const graded = meshOf(
      [
        [0, 0],
        [1, 0],
        [0, 1],
        [-1e-9, 0],
        [0, -1e-9],
      ],
      [
        [0, 1, 2],
        [0, 3, 4],
      ],
    );
    const field = {
      values: { degree: 0, components: 2, coefficients: Float64Array.of(3, 4, 0, 1e3) },
      kind: 'vector',
    };
    const range = fieldRange(field, graded);
    expect(range[1]).toBeCloseTo(15, 9);
    expect(colourScale('vector', range, [0, 1e3]).exceeded).toEqual([false, true]);
  });
});

it('probes the value, the triangle and its nearest corner', () => {
  const mesh = squareAt(0, 0);
  const picture = { mesh, field: { values: project(mesh, 1, (x, y) => x + 2 * y), kind: 'potential' } };
  expect(probe(picture, [0.2, 0.9])).toMatchObject({ triangle: 1, vertex: 3, value: expect.closeTo(2, 3) });
  expect(probe(picture, [1.1, 0.9])).toBeNull();
});
