import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recoverFlux } from '../../../src/core/estimators/recovered-flux';
import { gradient, rootOfSquares } from '../../../src/core/fem/calculus';
import { valueAt } from '../../../src/core/fem/piecewise-polynomial';
import { divergence, fluxAsPolynomial } from '../../../src/core/fem/raviart-thomas';
import { asPolynomial, continuousSpace } from '../../../src/core/fem/space';
import { AffineMap } from '../../../src/core/mesh/affine-map';
import { galerkin } from '../../../src/core/models/convection/galerkin';
import { ConvectionProblem } from '../../../src/core/models/convection/problem';
import { gaussOnTriangle } from '../../../src/core/quadrature/gauss';
import { parseScenario } from '../../../src/scenario/schema';
import { checkFlux } from '../../support/check-flux';
import { problemWithExactSolution } from '../../support/random-problem';
import {
  checkerboard,
  checkerboardValues,
  CHI,
  estimateOf,
  ETA,
  reactionControl,
  reactionValues,
  XI,
  ZETA,
} from '../../support/recovery-controls';
import { firstMesh, firstStep, onSquare, reportOf, roundsTo } from '../../support/scenarios';

const indicators = [
  CHI,
  ZETA,
  XI,
  ETA,
  'hdiv-recovery-residual',
  'hdiv-recovery-size',
  'residual',
  'zienkiewicz-zhu',
];
const cyclesOf = ({ caveats }) => Number(/\d+/.exec(caveats[0])[0]);

function solved(input) {
  const scenario = parseScenario(input);
  const mesh = firstMesh(scenario);
  const solution = new ConvectionProblem(scenario, galerkin, []).solve(mesh);
  const recover = (weight) => recoverFlux(solution, new Float64Array(mesh.nTriangles).fill(weight));
  return { mesh, solution, recover };
}

/** Of a function of the point, and of a reader of fields there. */
function integrals(mesh, integrand) {
  const { xi, eta, weights } = gaussOnTriangle(10);
  const map = new AffineMap(mesh);
  return Array.from(mesh.regions, (_, t) =>
    weights.reduce((sum, weight, q) => {
      const at = (field, d = 0) => valueAt(field, t, xi[q], eta[q], d);
      return (
        sum + (weight * map.moveTo(t).det * integrand(map.x(xi[q], eta[q]), map.y(xi[q], eta[q]), at)) / 2
      );
    }, 0),
  );
}
const total = (values) => values.reduce((a, b) => a + b);
const { sin, cos, PI } = Math;
const hill = (x, y) => [
  sin(PI * x) * sin(PI * y),
  PI * cos(PI * x) * sin(PI * y),
  PI * sin(PI * x) * cos(PI * y),
];

test.each(reactionValues)(
  'the control values with reaction, degree $degree',
  async ({ degree, error, fluxError, estimates }) => {
    const step = await firstStep(reactionControl(degree));
    expect(roundsTo(step.error, error, 7)).toBe(true);
    [CHI, ZETA, XI, ETA].forEach((id, i) =>
      expect(roundsTo(estimateOf(step, id), estimates[i], 7), id).toBe(true),
    );

    // η̃² is the squared error of u_h plus that of the flux in H(div).
    const { mesh, recover } = solved(reactionControl(degree));
    const { flux } = recover(1);
    const [sigma, div] = [fluxAsPolynomial(mesh, flux), divergence(mesh, flux)];
    const fluxError2 = total(
      integrals(mesh, (x, y, at) => {
        const [u, ux, uy] = hill(x, y);
        return (ux + at(sigma)) ** 2 + (uy + at(sigma, 1)) ** 2 + (2 * PI * PI * u - at(div)) ** 2;
      }),
    );
    expect(roundsTo(Math.sqrt(fluxError2), fluxError, 7)).toBe(true);
    expect(step.others['hdiv-reaction'].standing).toBe('guaranteed');
    expect(estimateOf(step, 'hdiv-reaction') ** 2 / (step.error ** 2 + fluxError2)).toBeCloseTo(1, 8);
  },
);

test.each(checkerboardValues)(
  'the control values on the checkerboard, β = $beta',
  async ({ beta, degree, error, estimates }) => {
    const step = await firstStep(
      await checkerboard(beta, degree, { id: XI, others: [ETA] }, { maxSteps: 1 }),
    );
    expect(roundsTo(step.error, error, 7)).toBe(true);
    [XI, ETA].forEach((id, i) => expect(roundsTo(estimateOf(step, id), estimates[i], 7), id).toBe(true));
  },
);

test.each([1, 2, 4])(
  'the identities of least squares hold with convection and growth, degree %i',
  (degree) => {
    const { mesh, solution, recover } = solved(
      onSquare(
        {
          id: 'convection',
          data: { K: [2, 0.5, 1], w: ['1 + y', 'x^2'], r: -1 },
          exact: 'x^3 y^4 + x',
          boundary: { right: { neumann: 'exact' }, left: { inflow: 'exact' } },
        },
        { scheme: { degree } },
        3,
      ),
    );
    const [l2, hdiv] = [recover(0), recover(1)];
    const [sigma, div] = [fluxAsPolynomial(mesh, hdiv.flux), divergence(mesh, hdiv.flux)];
    const { u, gradient: slope, data } = solution;
    const misfit = (at) => [
      at(sigma) + 2 * at(slope) + 0.5 * at(slope, 1),
      at(sigma, 1) + 0.5 * at(slope) + at(slope, 1),
    ];
    const resisted = ([a, b], [c, d]) => (a * c - 0.5 * (a * d + b * c) + 2 * b * d) / 1.75;
    integrals(mesh, (x, y, at) => {
      const e = [
        x ** 3 * y ** 4 + x - at(u),
        3 * x * x * y ** 4 + 1 - at(slope),
        4 * x ** 3 * y ** 3 - at(slope, 1),
      ];
      const divE = -(12 * x * y ** 4 + 12 * x * x * y ** 3 + 12 * x ** 3 * y * y) - at(div);
      return resisted(misfit(at), misfit(at)) + (divE + (1 + y) * e[1] + x * x * e[2] - e[0]) ** 2;
    }).forEach((norm2, t) =>
      expect((hdiv.distances[t] ** 2 + hdiv.residuals[t] ** 2) / norm2).toBeCloseTo(1, 8),
    );

    for (const { flux } of [l2, hdiv])
      checkFlux(mesh, fluxAsPolynomial(mesh, flux), { ...data, source: divergence(mesh, flux) }, degree - 1);
    const [chi, xi] = [l2, hdiv].map(({ distances }) => rootOfSquares(distances));
    expect(chi).toBeLessThan(xi);
    expect(Math.hypot(xi, rootOfSquares(hdiv.residuals))).toBeLessThan(
      Math.hypot(chi, rootOfSquares(l2.residuals)),
    );

    // The misfit is orthogonal to the curl of the hat function of an inner vertex.
    const space = continuousSpace(mesh, 1);
    const inner =
      mesh.vertices.findIndex((x, i, all) => i % 2 === 0 && x * (1 - x) * all[i + 1] * (1 - all[i + 1]) > 0) /
      2;
    const hat = gradient(mesh, asPolynomial(space, new Float64Array(space.nDofs).with(inner, 1)));
    expect(total(integrals(mesh, (_, __, at) => resisted(misfit(at), [at(hat, 1), -at(hat)])))).toBeCloseTo(
      0,
      11,
    );
  },
);

test('with reaction and u = 0 on the boundary, the H(div) flux does not depend on u_h', () => {
  const { mesh, solution, recover } = solved(reactionControl(2));
  const zero = (field) => ({ ...field, coefficients: field.coefficients.map(() => 0) });
  const { data } = solved({
    ...reactionControl(2),
    model: { id: 'convection', data: { f: '(2 pi^2 + 1) sin(pi x) sin(pi y)' } },
  }).solution;
  const blind = recoverFlux(
    { ...solution, data, u: zero(solution.u), gradient: zero(solution.gradient) },
    new Float64Array(mesh.nTriangles).fill(1),
  );
  recover(1).flux.coefficients.forEach((c, i) => expect(c).toBeCloseTo(blind.flux.coefficients[i], 10));
});

test('every estimator vanishes where solution and flux lie in their spaces', async () => {
  const model = {
    id: 'convection',
    data: { K: [2, 1, 3], w: [1, 2], r: 1 },
    exact: 'x^2 - x y + 3 y^2',
    boundary: { top: { neumann: 'exact' } },
  };
  const step = await firstStep(
    onSquare(model, { scheme: { degree: 2 }, estimator: { others: [...indicators, 'hdiv-reaction'] } }),
  );
  for (const { estimate } of [step, ...Object.values(step.others)]) expect(estimate).toBeLessThan(1e-11);
});

test('a change of units leaves every effectivity alone', async () => {
  const effectivities = async (length, K) => {
    const step = await firstStep(
      onSquare(
        { data: { K }, exact: `sin(3 x/${length}) exp(y/${length})` },
        {
          domain: {
            outer: [
              [0, 0],
              [length, 0],
              [length, length],
              [0, length],
            ],
          },
          estimator: { others: [...indicators, 'hdiv-friedrichs'] },
        },
      ),
    );
    return Object.values(step.others).map(({ estimate }) => estimate / step.error);
  };
  const here = await effectivities(1, 1);
  for (const [length, K] of [
    [1e-6, 3e4],
    [1e5, 7e-9],
  ])
    (await effectivities(length, K)).forEach((there, i) => expect(there).toBeCloseTo(here[i], 8));
});

test('the H(div) recovery and its multigrid survive triangles of size 1e-20', async () => {
  const marks = Array.from({ length: 66 }, (_, k) =>
    [
      [1, 2],
      [-2, 1],
      [-1, -2],
      [2, -1],
    ].map((p) => p.map((c) => c * 2 ** -(k + 5))),
  );
  const estimator = { id: ETA, others: [XI, 'hdiv-one-cycle'] };
  const scenario = await checkerboard(0.1, 1, estimator, { marking: 'manual', marks, maxSteps: 67 });
  const model = { ...scenario.model, exact: null, boundary: { default: { dirichlet: 'x + y' } } };
  const { steps } = await reportOf({ ...scenario, model, mesh: { kind: 'grid', nx: 2, ny: 2 } });
  const last = steps.at(-1);
  expect(steps).toHaveLength(67);
  // The error at the origin dies away and the rest stays, so round-off would show as a rise or as no limit.
  steps.slice(1).forEach(({ estimate }, k) => expect(estimate).toBeLessThan(steps[k].estimate));
  expect(last.estimate / steps[60].estimate).toBeCloseTo(1, 2);
  expect(last.estimate / estimateOf(last, XI)).toBeCloseTo(1, 2);
  expect(estimateOf(last, 'hdiv-one-cycle') / last.estimate).toBeLessThan(1.3);
});

test.each([1, 2])(
  'multigrid finds the direct flux in a bounded number of cycles, %i bisections',
  async (bisections) => {
    const { steps } = await reportOf(
      onSquare(
        {
          exact: 'exp(-30 ((x - 0.3)^2 + y^2)) + x',
          boundary: { bottom: { neumann: 'exact' }, right: { neumann: 'exact' } },
        },
        { estimator: { id: XI, others: ['hdiv-multigrid'] }, adapt: { bisections, maxDofs: 800 } },
      ),
    );
    expect(steps.length).toBeGreaterThan(5);
    for (const step of steps.slice(1)) {
      expect(estimateOf(step, 'hdiv-multigrid') / step.estimate).toBeCloseTo(1, 2);
      expect(cyclesOf(step.others['hdiv-multigrid'])).toBeLessThan(15);
    }
  },
);

test('Friedrichs’ bound covers the error, and is guaranteed only with fixed values all round', async () => {
  const property = fc.asyncProperty(
    problemWithExactSolution,
    fc.integer({ min: 1, max: 6 }),
    async (problem, degree) => {
      const held = { ...problem, model: { ...problem.model, boundary: {} }, adapt: { maxSteps: 1 } };
      const step = await firstStep({ ...held, scheme: { degree }, estimator: { id: 'hdiv-friedrichs' } });
      expect(step.standing).toBe('guaranteed');
      expect(step.estimate).toBeGreaterThanOrEqual(step.error);
    },
  );
  await fc.assert(property, { seed: 2010, numRuns: 10, endOnFailure: true });
  const mixed = onSquare(
    { data: { f: 1 }, boundary: { top: { neumann: 0 } } },
    { estimator: { id: 'hdiv-friedrichs' } },
  );
  expect(await firstStep(mixed)).toMatchObject({
    standing: 'conditional',
    caveats: [expect.stringMatching(/whole boundary/)],
  });
});

test('the residual indicator has the value that its formula gives on two triangles', async () => {
  // u_h = min(x, y): the normal flux jumps by 2√2 across the diagonal, and h = |e| = √2.
  const step = await firstStep(
    onSquare(
      { data: { K: 2, f: 3 }, boundary: { default: { dirichlet: 'x y' } } },
      { estimator: { id: 'residual' } },
      1,
    ),
  );
  expect(step.components.residual).toBeCloseTo(3, 12);
  expect(step.components.jump).toBeCloseTo(Math.sqrt(8), 12);
});

test.each(['lagrange', 'nonconforming', 'dg', 'mixed', 'fv-cell'])(
  'the residual indicator follows the error of %s',
  async (id) => {
    const { steps } = await reportOf(
      onSquare(
        { exact: 'sin(3 x) exp(y)' },
        { scheme: { id }, estimator: { id: 'residual' }, adapt: { marking: 'uniform', maxSteps: 3 } },
      ),
    );
    const [, coarse, fine] = steps.map(({ estimate, error }) => estimate / error);
    expect(fine).toBeGreaterThan(1);
    expect(Math.abs(fine / coarse - 1)).toBeLessThan(0.2);
  },
);

test('averaging the gradient is asymptotically exact for a smooth solution', async () => {
  const step = await firstStep(
    onSquare({ exact: 'sin(3 x) exp(y)' }, { estimator: { id: 'zienkiewicz-zhu' } }, 32),
  );
  expect(step.estimate / step.error).toBeCloseTo(1, 1);
});
