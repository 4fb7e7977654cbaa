import { dimension, dubiner } from '../../core/fem/dubiner';
import type { PiecewisePolynomial } from '../../core/fem/piecewise-polynomial';
import { AffineMap } from '../../core/mesh/affine-map';
import type { Triangulation } from '../../core/mesh/mesh';
import { levelOf, type ColourScale } from '../colour-scale';
import { shownValue } from '../range';
import type { Colouring } from './skin';

/** The entries of the texture in which the shader looks up a level. */
export const LEVELS = 256;

export function byField(
  mesh: Triangulation,
  values: PiecewisePolynomial,
  scale: ColourScale,
  step: number,
): Colouring {
  const { degree, components } = values;
  const map = new AffineMap(mesh);
  const basis = new Float64Array(dimension(degree));
  const level = levelOf(scale);
  const linear = degree === 0 || (degree === 1 && components === 1 && scale.kind !== 'density');
  let current = 0;
  return {
    step: linear ? Infinity : step,
    constant: degree === 0,
    moveTo: (triangle) => map.moveTo((current = triangle)),
    level: (x, y) => level(shownValue(values, current, dubiner(degree, map.xi(x, y), map.eta(x, y), basis))),
  };
}

/** Surfaces this many levels apart are no longer seen to touch. */
const APART = 0.05;

/** On the upper of two surfaces: the level of the pressure, which fades as they part. */
export const byPressure = (upper: Colouring, lower: Colouring, pressure: Colouring): Colouring => ({
  step: upper.step,
  constant: false,
  moveTo(triangle) {
    for (const each of [upper, lower, pressure]) each.moveTo(triangle);
  },
  height: upper.level,
  level: (x, y) =>
    pressure.level(x, y) * Math.max(0, 1 - Math.abs(upper.level(x, y) - lower.level(x, y)) / APART),
});

/** Region r takes entry r of the texture. */
export function byRegion({ regions }: Triangulation): Colouring {
  let region = 0;
  return {
    step: Infinity,
    constant: true,
    moveTo: (triangle) => (region = regions[triangle]),
    level: () => (region === 0 ? 0 : 1 + ((region - 1) % (LEVELS - 1))) / (LEVELS - 1),
  };
}
