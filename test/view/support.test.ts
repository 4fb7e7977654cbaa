import { expect, it } from 'vitest';
import { composeFigure } from '../../src/view/figure';
import { project, squareAt } from './fixtures';

const mesh = squareAt(0, 0);
const view = { camera: { x: 0.5, y: 0.5, span: 2 }, width: 400, height: 400 };
// The surfaces touch along x = 0, under a pressure of half the strongest.
const picture = {
  mesh,
  field: { values: project(mesh, 1, (x) => x), kind: 'potential' },
  support: { values: project(mesh, 1, (x) => -x), pressure: project(mesh, 1, () => 2), strongest: 4 },
};
const compose = (surface) =>
  composeFigure({ picture: { ...picture, surface }, view, theme: 'light', lineScale: 1, pixelRatio: 1 });
const column = ({ vertices }, k) => vertices.filled().filter((_, at) => at % 9 === k);

it('draws two surfaces on one scale, and the pressure on the upper where they touch', () => {
  const { skin, support, scale, relief } = compose(true);
  scale.range.forEach((end, k) => expect(end).toBeCloseTo(2 * k - 1));
  const [upper, lower] = [skin, support.skin].map((each) => column(each, 2));
  upper.forEach((height, k) => expect(height + lower[k]).toBeCloseTo(relief, 3));
  expect(column(support.pressure, 2)).toEqual(upper);
  column(support.pressure, 3).forEach((level, k) =>
    expect(level).toBeCloseTo(upper[k] - lower[k] < 1 ? 0.5 : 0),
  );
});

it('leaves the lower surface out of a flat picture and its scale', () => {
  const { support, scale } = compose(false);
  expect(support).toBeNull();
  expect(scale.range[0]).toBeCloseTo(0);
});
