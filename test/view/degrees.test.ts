import { expect, it } from 'vitest';
import { piecewiseConstant } from '../../src/core/fem/piecewise-polynomial';
import { ticksOf } from '../../src/view/colour-scale';
import { colourMaps } from '../../src/view/colours';
import { composeFigure } from '../../src/view/figure';
import { squareAt } from './fixtures';

const view = { camera: { x: 0.5, y: 0.5, span: 2 }, width: 400, height: 400 };
const compose = (picture) => composeFigure({ picture, view, theme: 'light', lineScale: 1, pixelRatio: 1 });
const fieldOf = (...values) => ({ kind: 'potential', values: piecewiseConstant(Float64Array.from(values)) });
const mesh = squareAt(0, 0);

it('gives each degree a label and a colour of its own', () => {
  const ticks = ticksOf(compose({ mesh, field: fieldOf(2, 3) }).scale);
  expect(ticks.map(({ label }) => label).join('')).toBe('12345678');
  expect(new Set(ticks.map(({ level }) => colourMaps.whole(level))).size).toBe(8);
  expect(compose({ mesh, field: fieldOf(2, 3.5) }).scale.kind).toBe('potential');
});

it('does not draw a mesh that was made anew as a refinement', () => {
  const [refined, field] = [squareAt(0.25, 0.25), fieldOf(2, 3)];
  const skinOf = (picture) => compose(picture).skin.vertices.filled();
  expect(skinOf({ mesh, refined })).toEqual(skinOf({ mesh: refined }));
  expect(skinOf({ mesh, refined, field })).toEqual(skinOf({ mesh, field }));
});
