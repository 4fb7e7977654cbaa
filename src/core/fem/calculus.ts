import { sumOf } from '../arrays';
import { AffineMap } from '../mesh/affine-map';
import { triangleOf, type Triangulation } from '../mesh/mesh';
import { dimension } from './dubiner';
import { zeroField, type PiecewisePolynomial } from './piecewise-polynomial';
import { gradientTable, traceTable } from './reference';

/** ∇ = J⁻ᵀ ∇̂, in place on two components of n coefficients. */
export function toPhysicalGradient(map: AffineMap, vector: Float64Array, at: number, n: number): void {
  for (let j = at; j < at + n; j++) {
    const dXi = vector[j];
    const dEta = vector[j + n];
    vector[j] = map.dx(dXi, dEta);
    vector[j + n] = map.dy(dXi, dEta);
  }
}

/** Triangle by triangle. */
export function gradient(mesh: Triangulation, field: PiecewisePolynomial): PiecewisePolynomial {
  const result = zeroField(mesh.regions.length, Math.max(field.degree - 1, 0), 2);
  const table = gradientTable(field.degree, result.degree);
  const map = new AffineMap(mesh);
  table.applyToEach(result.coefficients, field.coefficients, mesh.regions.length);
  for (let triangle = 0; triangle < mesh.regions.length; triangle++) {
    toPhysicalGradient(map.moveTo(triangle), result.coefficients, triangle * table.nRows, table.nRows / 2);
  }
  return result;
}

/** On side 3t + i, in Legendre's basis. */
export function trace(field: PiecewisePolynomial, side: number, component = 0): Float64Array {
  const at = (triangleOf(side) * field.components + component) * dimension(field.degree);
  return traceTable(field.degree, side % 3).times(field.coefficients, at);
}

export function integral(mesh: Triangulation, field: PiecewisePolynomial): number {
  const map = new AffineMap(mesh);
  let sum = 0;
  for (let triangle = 0; triangle < mesh.regions.length; triangle++) {
    sum += (map.moveTo(triangle).det / 2) * field.coefficients[triangle * dimension(field.degree)];
  }
  return sum;
}

export function areasOf(mesh: Triangulation): Float64Array {
  const map = new AffineMap(mesh);
  return new Float64Array(mesh.regions.length).map((_, triangle) => map.moveTo(triangle).det / 2);
}

export const areaOf = (mesh: Triangulation): number => sumOf(areasOf(mesh));

export function addConstant({ degree, coefficients }: PiecewisePolynomial, constant: number): void {
  for (let at = 0; at < coefficients.length; at += dimension(degree)) coefficients[at] += constant;
}

export function rootOfSquares(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * values[i];
  return Math.sqrt(sum);
}

/** The L² norm on each triangle. */
export function normsOf(mesh: Triangulation, { coefficients }: PiecewisePolynomial): Float64Array {
  const norms = new Float64Array(mesh.regions.length);
  const map = new AffineMap(mesh);
  const size = coefficients.length / norms.length;
  for (let triangle = 0, k = 0; triangle < norms.length; triangle++) {
    let mean2 = 0;
    for (const end = k + size; k < end; k++) mean2 += coefficients[k] * coefficients[k];
    norms[triangle] = Math.sqrt((mean2 * map.moveTo(triangle).det) / 2);
  }
  return norms;
}
