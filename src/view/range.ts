import { dimension, dubiner } from '../core/fem/dubiner';
import { combine, type PiecewisePolynomial } from '../core/fem/piecewise-polynomial';
import { AffineMap } from '../core/mesh/affine-map';
import type { Triangulation } from '../core/mesh/mesh';
import type { Field, Range } from './picture';

/** A log scale spans no more than this. Errors add up in squares, so what lies below counts for nothing. */
export const LEAST_DENSITY = 1e-3;
/** A flux is unbounded at a singularity but square-integrable: its scale ends at this many root mean squares. */
const GREATEST_MAGNITUDE = 3;

/** What is coloured: the value of a scalar, the length of a vector. */
export function shownValue(
  values: PiecewisePolynomial,
  triangle: number,
  basis: Float64Array,
  at = 0,
): number {
  const first = combine(values, triangle, 0, basis, at);
  return values.components === 1
    ? first
    : Math.sqrt(first ** 2 + combine(values, triangle, 1, basis, at) ** 2);
}

/** Dubiner's basis on a lattice, one point after another, and the largest size of each function there. */
function sampleBasis(degree: number): { table: Float64Array; peaks: Float64Array } {
  const divisions = degree < 2 ? 1 : 2 * degree;
  const rows: number[] = [];
  for (let i = 0; i <= divisions; i++) {
    for (let j = 0; i + j <= divisions; j++) rows.push(...dubiner(degree, i / divisions, j / divisions));
  }
  const peaks = new Float64Array(dimension(degree));
  rows.forEach((value, k) => (peaks[k % peaks.length] = Math.max(peaks[k % peaks.length], Math.abs(value))));
  return { table: Float64Array.from(rows), peaks };
}

/** The least and greatest finite value, sampled on a lattice; of a density, the positive ones only. */
export function extremes({ values, kind }: Field, triangles?: Int32Array): Range {
  const { table, peaks } = sampleBasis(values.degree);
  const { coefficients, components } = values;
  const n = peaks.length;
  const count = triangles?.length ?? coefficients.length / (n * components);
  const floor = kind === 'density' ? 0 : -Infinity;
  let min = kind === 'vector' ? 0 : Infinity;
  let max = -Infinity;
  // A first pass over a few triangles finds nearly the whole range, so that the second can skip nearly all.
  for (const stride of [61, 1]) {
    for (let k = 0; k < count; k += stride) {
      const triangle = triangles ? triangles[k] : k;
      const start = triangle * components * n;
      const mean =
        components === 1
          ? coefficients[start]
          : Math.sqrt(coefficients[start] ** 2 + coefficients[start + n] ** 2);
      let swing = 0;
      for (let at = start; at < start + components * n; at += n) {
        for (let j = 1; j < n; j++) swing += Math.abs(coefficients[at + j]) * peaks[j];
      }
      if (mean + swing <= max && (components === 2 || mean - swing >= min)) continue;
      for (let at = 0; at < table.length; at += n) {
        const value = shownValue(values, triangle, table, at);
        if (value > floor && value < min) min = value;
        if (value > floor && value > max && value < Infinity) max = value;
      }
    }
  }
  return min <= max ? [min, max] : [0, 0];
}

function rootMeanSquare({ values }: Field, mesh: Triangulation, triangles?: Int32Array): number {
  const map = new AffineMap(mesh);
  const { coefficients } = values;
  const n = values.components * dimension(values.degree);
  const count = triangles?.length ?? mesh.regions.length;
  let integral = 0;
  let area = 0;
  for (let k = 0; k < count; k++) {
    const triangle = triangles ? triangles[k] : k;
    const { det } = map.moveTo(triangle);
    for (let j = n * triangle; j < n * (triangle + 1); j++)
      integral += det * coefficients[j] * coefficients[j];
    area += det;
  }
  return Math.sqrt(integral / area);
}

/** The ends of the colour scale that suit a field, on all triangles or on those given. */
export function fieldRange(field: Field, mesh: Triangulation, triangles?: Int32Array): Range {
  const [min, max] = extremes(field, triangles);
  if (field.kind === 'density') return [Math.max(min, LEAST_DENSITY * max), max];
  if (field.kind === 'potential') return [min, max];
  return [0, Math.min(max, GREATEST_MAGNITUDE * rootMeanSquare(field, mesh, triangles) || max)];
}

/** The least range that holds them all: for one colour scale across steps or runs. */
export const joinRanges = (ranges: readonly Range[]): Range => [
  Math.min(...ranges.map(([min]) => min)),
  Math.max(...ranges.map(([, max]) => max)),
];
