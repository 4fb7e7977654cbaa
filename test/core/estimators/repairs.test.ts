import { describe, expect, test } from 'vitest';
import { conditionOn } from '../../../src/core/data/boundary';
import { averagedFlux } from '../../../src/core/estimators/averaging/averaged-flux';
import { penaltyFlux } from '../../../src/core/estimators/averaging/penalty-flux';
import { patchFlux } from '../../../src/core/estimators/patch';
import { patchPotential } from '../../../src/core/estimators/patch-potential';
import { assembleLoad } from '../../../src/core/fem/assemble';
import { rootOfSquares, trace } from '../../../src/core/fem/calculus';
import { dimension } from '../../../src/core/fem/dubiner';
import { addFluxOfMoments, zeroMoments } from '../../../src/core/fem/flux-from-moments';
import { fortinSoulieSpace, momentSpace } from '../../../src/core/fem/nonconforming-space';
import { valueAt } from '../../../src/core/fem/piecewise-polynomial';
import { fluxAsPolynomial, zeroFlux } from '../../../src/core/fem/raviart-thomas';
import { continuousSpace } from '../../../src/core/fem/space';
import { dot, range } from '../../../src/core/fem/table';
import { pointOnSide, segmentOf } from '../../../src/core/mesh/affine-map';
import { NONE } from '../../../src/core/mesh/mesh';
import { elementSchemes } from '../../../src/core/models/diffusion/methods/element-schemes';
import { elementEstimators } from '../../../src/core/models/diffusion/methods/elements';
import { dirichletTraces } from '../../../src/core/schemes/dirichlet-traces';
import { edgeConductivity, jumpsOf } from '../../../src/core/schemes/edge-terms';
import { checkFlux } from '../../support/check-flux';
import { fluxError, sine, solved } from '../../support/element-controls';
import { largest, roughProblem, withHole } from '../../support/rough-problem';
import { onSquare } from '../../support/scenarios';
import { applying, variantsOf } from '../../support/variants';

const fieldsOf = async (scheme, id) => {
  const solution = await solved(roughProblem({ scheme, estimator: { id } }));
  return { ...solution, ...solution.assess().pictures().fields };
};

/** The degree up to which an estimator's flux balances the moments of the data. */
const balancedDegree = (id, p) =>
  id === 'averaging-totals' ? 0 : /^patch|penalty|classical/.test(id) ? p : p - 1;

describe.each(elementSchemes.flatMap(variantsOf))('%j', (scheme) => {
  test.each(applying(elementEstimators, scheme))(
    '%s has a balanced flux and an admissible potential',
    async (id) => {
      const { data, u, flux, potential = u } = await fieldsOf(scheme, id);
      const { mesh, conditions } = data;
      checkFlux(mesh, flux, data, balancedDegree(id, scheme.degree));

      const { degree } = potential;
      const traces = dirichletTraces(data, degree);
      const jumps = jumpsOf(data, potential, traces);
      const misfits = range(mesh.twins.length).flatMap((side) => {
        const jump = [...jumps.subarray(side * (degree + 1), (side + 1) * (degree + 1))];
        if (!traces.has(side)) return jump;
        const { x0, y0, x1, y1 } = segmentOf(mesh, side);
        const misfitAt = (s) =>
          valueAt(potential, Math.floor(side / 3), ...pointOnSide(side % 3, s)) -
          conditionOn(mesh, conditions, side).formula.at(x0 + s * (x1 - x0), y0 + s * (y1 - y0))[0];
        // The patchwise potential has the projected slope: by parts, the right ends and the moments up to p − 1.
        return degree > u.degree
          ? [misfitAt(0), misfitAt(1), ...jump.slice(0, u.degree)]
          : range(degree + 1).map((k) => misfitAt(k / degree));
      });
      expect(largest(misfits)).toBeLessThan(1e-9);
    },
  );
});

test.each([0, 1, 2, 3, 4, 5, 6])('a flux in RT_%d is found again from its moments', async (degree) => {
  const { mesh } = (await solved(roughProblem())).data;
  const [given, found] = [0, 1].map(() => zeroFlux(mesh.nTriangles, degree));
  given.coefficients.forEach((_, i) => (given.coefficients[i] = Math.sin(i * i)));
  const field = fluxAsPolynomial(mesh, given);
  const moments = zeroMoments(mesh, degree);
  mesh.twins.forEach((_, side) => {
    const { length, nx, ny } = segmentOf(mesh, side);
    const [x, y] = [trace(field, side, 0), trace(field, side, 1)];
    for (const k of range(degree + 1))
      moments.values[side * (degree + 1) + k] = length * (nx * x[k] + ny * y[k]);
  });
  addFluxOfMoments(mesh, found, moments, field);
  expect(largest(found.coefficients.map((c, i) => c - given.coefficients[i]))).toBeLessThan(1e-11);
});

test.each([0, 1, 2, 3])('the penalty repairs the moments up to any degree: %d', async (degree) => {
  const solution = await solved(roughProblem({ scheme: { id: 'dg', degree: 3, symmetry: 'nonsymmetric' } }));
  const { data } = solution;
  checkFlux(data.mesh, fluxAsPolynomial(data.mesh, penaltyFlux(solution, degree)), data, degree);
});

test.each([
  ['lagrange', 1, continuousSpace],
  ['lagrange', 4, continuousSpace],
  ['nonconforming', 1, momentSpace],
  ['nonconforming', 2, (mesh) => fortinSoulieSpace(continuousSpace(mesh, 2))],
  ['nonconforming', 5, momentSpace],
])(
  'the averaged residual of %s of degree %d vanishes for its test functions',
  async (id, degree, spaceOf) => {
    const model = {
      data: { K: ['2 + x', '0.5', '1'] },
      exact: 'e^x sin(3y)',
      boundary: { default: { neumann: 'exact' } },
    };
    const solution = await solved(withHole(model, { scheme: { id, degree } }));
    const residual = averagedFlux(solution, degree - 1).residual();
    expect(largest(residual)).toBeGreaterThan(1e-7);
    expect(largest(assembleLoad(spaceOf(solution.data.mesh, degree), residual))).toBeLessThan(1e-12);
  },
);

test('for Crouzeix–Raviart, the repairs by moments and by totals are the same', async () => {
  const scheme = { id: 'nonconforming', degree: 1 };
  const [a, b] = [await fieldsOf(scheme, 'averaging-moments'), await fieldsOf(scheme, 'averaging-totals')];
  expect(largest(a.flux.coefficients.map((c, i) => c - b.flux.coefficients[i]))).toBeLessThan(1e-12);
});

test.each([1, 2, 3])(
  'the global correction is the orthogonal projection of the others, for p = %d',
  async (degree) => {
    const corrections = await Promise.all(
      ['averaging-global', 'averaging-walk', 'averaging-energy'].map(async (id) => {
        const solution = await fieldsOf({ degree }, id);
        const { data, flux } = solution;
        const averaged = fluxAsPolynomial(data.mesh, averagedFlux(solution, degree - 1).flux);
        const field = {
          ...flux,
          coefficients: flux.coefficients.map((c, i) => c - averaged.coefficients[i]),
        };
        // Scaled so that the sum of squares is Σ (|e|/K_e) ‖σ·n‖².
        return [...data.mesh.twins].flatMap((twin, side) => {
          if (twin !== NONE && twin < side) return [];
          const { length, nx, ny } = segmentOf(data.mesh, side);
          const y = trace(field, side, 1);
          return [...trace(field, side, 0)].map(
            (x, k) => (length * (nx * x + ny * y[k])) / Math.sqrt(edgeConductivity(data, side)),
          );
        });
      }),
    );
    const [least, ...others] = corrections;
    for (const other of others) {
      expect(dot(least, other) / dot(least, least)).toBeCloseTo(1, 9);
      expect(dot(other, other)).toBeGreaterThan(dot(least, least));
    }
  },
);

test.each([1, 3, 6])(
  'the patchwise potential of a continuous solution of degree %d is itself',
  async (degree) => {
    const { data, u } = await solved(
      withHole({ ...sine, boundary: { default: { dirichlet: 0 } } }, { scheme: { degree } }),
    );
    const [n, m] = [dimension(degree), dimension(degree + 1)];
    const change = patchPotential(data, u).coefficients.map(
      (c, i) => c - (i % m < n ? u.coefficients[Math.floor(i / m) * n + (i % m)] : 0),
    );
    expect(largest(change)).toBeLessThan(1e-13);
  },
);

test('without data terms, error² + flux error² = estimate²', async () => {
  const model = { exact: 'x (1 - x) y (1 - y)', boundary: { default: { dirichlet: 0 } } };
  const solution = await solved(onSquare(model, { scheme: { degree: 2 } }));
  const { indicators, errors } = solution.assess();
  const hypotenuse = Math.hypot(rootOfSquares(errors()), fluxError(solution, patchFlux(solution)));
  expect(hypotenuse / rootOfSquares(indicators)).toBeCloseTo(1, 10);
});
