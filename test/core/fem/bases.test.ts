import { expect, test } from 'vitest';
import { dimension, dubiner } from '../../../src/core/fem/dubiner';
import { hierarchicalBasis } from '../../../src/core/fem/hierarchical-basis';
import {
  divergenceFunctions,
  fluxBasis,
  fluxDimension,
  sideMoment,
} from '../../../src/core/fem/raviart-thomas';
import { gradientTable, hatGradients, traceTable } from '../../../src/core/fem/reference';
import { dot, range } from '../../../src/core/fem/table';
import { gaussOnTriangle, graded } from '../../../src/core/quadrature/gauss';

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));

test.each([1, 3, 8])('the rule of order %d integrates all monomials up to its degree', (n) => {
  const { xi, eta, weights } = gaussOnTriangle(n);
  for (const i of range(2 * n - 1)) {
    const j = 2 * n - 2 - i;
    const mean = weights.reduce((sum, weight, q) => sum + weight * xi[q] ** i * eta[q] ** j, 0);
    expect((mean * factorial(i + j + 2)) / (2 * factorial(i) * factorial(j))).toBeCloseTo(1, 12);
  }
});

test.each([-0.8, -2 / 3, -0.5, 0, 3])('the graded rule integrates s^%f', (alpha) => {
  const { points, weights } = graded(8);
  expect(
    (alpha + 1) *
      dot(
        weights,
        points.map((s) => s ** alpha),
      ),
  ).toBeCloseTo(1, 7);
});

test('Dubiner’s basis is orthonormal', () => {
  const { xi, eta, weights } = gaussOnTriangle(11);
  const values = Array.from(xi, (_, q) => dubiner(10, xi[q], eta[q]));
  for (const i of range(dimension(10))) {
    for (const j of range(i + 1))
      expect(
        dot(
          weights,
          values.map((at) => at[i] * at[j]),
        ),
      ).toBeCloseTo(Number(i === j), 11);
  }
});

test('the gradient table agrees with differences', () => {
  const coefficients = Float64Array.from(range(dimension(7)), (j) => Math.sin(j * j + 1));
  const value = (xi, eta) => dot(coefficients, dubiner(7, xi, eta));
  const derivatives = gradientTable(7, 6).times(coefficients);
  const h = 1e-6;
  expect(dot(derivatives, dubiner(6, 0.2, 0.3))).toBeCloseTo(
    (value(0.2 + h, 0.3) - value(0.2 - h, 0.3)) / (2 * h),
    6,
  );
  expect(dot(derivatives.subarray(dimension(6)), dubiner(6, 0.2, 0.3))).toBeCloseTo(
    (value(0.2, 0.3 + h) - value(0.2, 0.3 - h)) / (2 * h),
    6,
  );
});

test('each side carries degree + 1 hierarchical functions', () => {
  for (const side of range(3)) {
    const traces = hierarchicalBasis(8).functions.map((coefficients) =>
      traceTable(8, side).times(coefficients),
    );
    expect(traces.filter((trace) => dot(trace, trace) > 1e-20)).toHaveLength(9);
  }
});

test.each([0, 1, 4, 8])(
  'RT_%d has the side moments and divergences that its coefficients stand for',
  (degree) => {
    expect(fluxBasis(degree)).toHaveLength(fluxDimension(degree));
    fluxBasis(degree).forEach((vector, index) => {
      const padded = vector.map((component) =>
        Float64Array.from(range(dimension(degree + 1)), (j) => component[j] ?? 0),
      );
      hatGradients.forEach(([dXi, dEta], side) => {
        const [alongXi, alongEta] = padded.map((component) => traceTable(degree + 1, side).times(component));
        for (const m of range(degree + 2))
          expect(-dXi * alongXi[m] - dEta * alongEta[m]).toBeCloseTo(
            Number(index === sideMoment(m, side)),
            10,
          );
      });
      const [ofFirst, ofSecond] = padded.map((component) =>
        gradientTable(degree + 1, degree).times(component),
      );
      divergenceFunctions(degree).forEach((own, j) => {
        expect((ofFirst[j] + ofSecond[dimension(degree) + j]) / 2).toBeCloseTo(
          Number(j === 0 ? index < 3 : index === own),
          10,
        );
      });
    });
  },
);
