import { describe, expect, test } from 'vitest';
import { reconstructionOn } from '../../../src/core/algebraic/bound';
import { friedrichsConstant } from '../../../src/core/estimators/friedrichs';
import { discretizationOf, solveIteratively } from '../../../src/core/algebraic/solve';
import { carryOver, fieldOf, spaceOn } from '../../../src/core/algebraic/space';
import { assembleSystem } from '../../../src/core/algebraic/system';
import { trace } from '../../../src/core/fem/calculus';
import { dimension } from '../../../src/core/fem/dubiner';
import { legendre } from '../../../src/core/fem/legendre';
import { valueAt } from '../../../src/core/fem/piecewise-polynomial';
import { divergence, fluxDimension } from '../../../src/core/fem/raviart-thomas';
import { dot } from '../../../src/core/fem/table';
import { multiply } from '../../../src/core/linalg/sparse';
import { segmentOf } from '../../../src/core/mesh/affine-map';
import { hangs, splitInFour } from '../../../src/core/mesh/hanging';
import { locate } from '../../../src/core/mesh/locate';
import { NONE, triangleOf } from '../../../src/core/mesh/mesh';
import {
  classical,
  controlFigures,
  controls,
  controlStep,
  prepared,
  withGmres,
} from '../../support/algebraic-cases';
import { firstStep, onSquare, roundsTo } from '../../support/scenarios';

const scattered = (_x, _y, k) => k % 3 === 1;
const noise = (n) => Float64Array.from({ length: n }, (_, i) => Math.sin(i * i));
const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const mixed = {
  exact: 'e^x sin(3y + 1)',
  boundary: { default: { dirichlet: 'exact' }, top: { neumann: 'exact' } },
};

test.each(controls)(
  'degree %i, %s, %s: the control values have all six digits',
  (degree, estimator, symmetry, wanted) => {
    const figures = controlFigures(controlStep(degree, estimator, symmetry));
    figures.forEach((figure, i) => expect(roundsTo(figure, wanted[i], 6), `${figure}`).toBe(true));
  },
);

describe.each([
  ['symmetric', '', 0, [2, 0.5, 1]],
  ['nonsymmetric', '1 + 3x + y', 0, '1 + x y'],
  ['symmetric', '4 - 4y', 1, [2, 0.5, 1]],
  ['incomplete', '1', 1, 1],
])('a random vector, with the %s scheme and the degrees “%s”', (symmetry, degrees, drop, K) => {
  const typed = onSquare({ ...mixed, data: { K } }, { scheme: { id: 'dg', degree: 3, symmetry } }, 2);
  const { problem, space } = prepared(withGmres(typed, { degrees }), scattered, scattered, scattered);
  const { mesh, faces } = space;
  const scheme = discretizationOf(problem, space);
  const { matrix, load } = assembleSystem(scheme);
  const x = noise(space.nDofs);
  const reconstruct = reconstructionOn(scheme, drop, 1);
  const { u, flux, source, potential } = reconstruct(
    x,
    multiply(matrix, x).map((ax, i) => load[i] - ax),
  );
  const inner = faces.filter(({ other }) => other !== NONE);

  test('the faces cover each side once, and nodes hang more than one level deep', () => {
    const covered = new Float64Array(mesh.sides.length);
    for (const { side } of faces) covered[side] += 1;
    for (const { side, other } of inner)
      covered[other] += segmentOf(mesh, side).length / segmentOf(mesh, other).length;
    expect(largest(covered.map((share) => share - 1))).toBeLessThan(1e-14);
    expect(inner.some(({ from, to }) => from - to < 0.5)).toBe(true);
  });

  test('div d = Π(f − r), and the jump of d has zero mean on each longer side', () => {
    const { coefficients } = divergence(mesh, flux);
    const defects = [...space.degrees].flatMap((degree, k) =>
      Array.from(
        { length: dimension(degree - drop) },
        (_, j) =>
          coefficients[k * dimension(flux.degree) + j] -
          source.coefficients[k * dimension(source.degree) + j],
      ),
    );
    expect(largest(defects)).toBeLessThan(1e-12 * largest(coefficients));
    const outflow = (side) => flux.coefficients[triangleOf(side) * fluxDimension(flux.degree) + (side % 3)];
    const sums = new Map();
    for (const { side, other } of inner) sums.set(other, (sums.get(other) ?? outflow(other)) + outflow(side));
    expect(largest([...sums.values()])).toBeLessThan(1e-13 * largest(flux.coefficients));
  });

  test('the potential is continuous', () => {
    const at = (side, s) => dot(trace(potential, side), legendre(potential.degree, s));
    const gaps = inner.flatMap(({ side, other, from, to }) =>
      [0, 0.37, 1].map((s) => at(side, s) - at(other, from + s * (to - from))),
    );
    expect(largest(gaps)).toBeLessThan(1e-11);
    expect(inner.some(hangs)).toBe(true);
  });

  test('the function is carried to a finer mesh unchanged', () => {
    const marked = Int32Array.of(0, 5, 6);
    const highest = { ...problem.scenario, solver: { degrees: '6' } };
    const fine = spaceOn(splitInFour(space, marked), highest);
    const carried = fieldOf(fine, carryOver(u, marked, fine));
    const value = (on, field, k) => {
      const { triangle, xi, eta } = locate(on, (0.618 * k) % 1, (0.4142 * k) % 1);
      return valueAt(field, triangle, xi, eta);
    };
    for (let k = 1; k < 60; k++) expect(value(fine.mesh, carried, k)).toBeCloseTo(value(mesh, u, k), 10);
  });
});

test.each(['direct', 'averaging-penalty'])(
  'on a matching mesh, converged GMRES agrees with the direct solver for %s',
  async (id) => {
    const domain = {
      regions: [
        {
          name: 'hard',
          polygon: [
            [0, 0],
            [0.5, 0],
            [0.5, 1],
            [0, 1],
          ],
        },
      ],
    };
    const model = {
      data: { K: [2, 0.5, 1], f: 'x' },
      regions: { hard: { K: 100 } },
      boundary: { default: { dirichlet: 'sin(x + y)' }, top: { neumann: 'e^x' } },
    };
    const typed = onSquare(model, { domain, scheme: { id: 'dg', degree: 2 }, estimator: { id } });
    const [direct, iterated] = [await firstStep(typed), await firstStep(withGmres(typed, classical(1e-14)))];
    expect(iterated.energy / direct.energy).toBeCloseTo(1, 10);
    expect(iterated.estimate / direct.estimate).toBeCloseTo(1, 7);
  },
);

test('a polynomial solution is found exactly where nodes hang, and needs no repair', () => {
  const typed = onSquare({ ...mixed, exact: 'x^2 - 3 x y + y' }, { scheme: { id: 'dg', degree: 2 } }, 2);
  const { problem, space } = prepared(withGmres(typed, { degrees: '2 + 2x' }), scattered, scattered);
  const { now, bound } = solveIteratively(problem, space, new Float64Array(space.nDofs)).iterates.at(-1);
  expect(largest(bound.indicators)).toBeLessThan(1e-9);
  expect(largest(now.potential.coefficients.map((c, i) => c - now.u.coefficients[i]))).toBeLessThan(1e-11);
});

// With K = 4, from the first eigenfunctions sin πx sin πy, sin(πx/2) and cos πx.
test.each([
  ['all sides', { default: { dirichlet: 0 } }, 1 / (2 * Math.PI * Math.SQRT2), 1.000001],
  ['one side', { default: { neumann: 0 }, left: { dirichlet: 0 } }, 1 / Math.PI, 5],
  ['no side', { default: { neumann: 0 } }, 1 / (2 * Math.PI), 50],
])('with u fixed on %s, the Friedrichs constant is at least the best one', (_, boundary, best, slack) => {
  const { problem, space } = prepared(
    withGmres(onSquare({ data: { K: 4 }, boundary }, { scheme: { id: 'dg' } })),
    scattered,
  );
  const ratio = friedrichsConstant(problem.first, space.roots, discretizationOf(problem, space).data) / best;
  expect(ratio).toBeGreaterThan(1 - 1e-14);
  expect(ratio).toBeLessThan(slack);
});
