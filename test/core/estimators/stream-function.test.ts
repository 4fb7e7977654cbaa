import { expect, test } from 'vitest';
import { connect } from '../../../src/core/mesh/mesh';
import { discretize } from '../../../src/core/models/diffusion/discrete-data';
import { compileEquation } from '../../../src/core/models/diffusion/equation';
import { trueErrors } from '../../../src/core/models/diffusion/true-error';
import { run } from '../../../src/core/run';
import { parseScenario } from '../../../src/scenario/schema';
import { checkFlux } from '../../support/check-flux';
import { firstStep, onSquare, preset } from '../../support/scenarios';

const estimator = { id: 'stream', others: ['stream-skipped'] };
const neumann = { top: { neumann: 'exact' }, right: { neumann: 'exact' } };

// From an independent prototype of the method of Cai, Cai and Zhang (2020).
test.each([
  [1, 5.9668349],
  [2, 3.2691745],
])('the control value on Kellogg’s first mesh, degree %d', async (degree, xi) => {
  const step = await firstStep({
    ...(await preset('kellogg')),
    scheme: { degree },
    estimator,
    adapt: { maxSteps: 1 },
  });
  expect(step.components.flux).toBeCloseTo(xi, 7);
});

test.each(
  [1, 2, 4].flatMap((degree) => [
    [degree, 'stream'],
    [degree, 'stream-skipped'],
  ]),
)('degree %d: %s is equilibrated', async (degree, id) => {
  const model = { data: { K: [2, 0.5, 1] }, exact: 'exp(x) sin(3y)', boundary: neumann };
  const scenario = parseScenario(onSquare(model, { scheme: { degree }, estimator: { id } }));
  const { mesh, fields } = (await run(scenario).next()).value;
  const data = discretize(compileEquation(scenario), connect(mesh), degree);
  expect(fields.flux.degree).toBe(degree);
  checkFlux(data.mesh, fields.flux, data, degree - 1);
});

test.each([1, 2, 3])(
  'only with the minimization is an exact solution of degree %d recognized',
  async (degree) => {
    const model = { data: { K: [2, 0.5, 1] }, exact: `(x + 2y)^${degree}`, boundary: neumann };
    const { estimate, others, solutionNorm } = await firstStep(
      onSquare(model, { scheme: { degree }, estimator }),
    );
    expect(estimate / solutionNorm).toBeLessThan(1e-12);
    expect(others['stream-skipped'].estimate / solutionNorm).toBeGreaterThan(1e-3);
  },
);

test('Prager and Synge: ξ² = error² + ‖σ − σ̂‖² for data that are met exactly', async () => {
  // u is of degree 4, so its source is of degree 2, which RT₂ balances exactly.
  const scenario = parseScenario(
    onSquare({ exact: 'x(1-x)y(1-y)' }, { scheme: { degree: 3 }, estimator }, 2),
  );
  const { mesh, fields, step } = (await run(scenario).next()).value;
  const opposite = { ...fields.flux, coefficients: fields.flux.coefficients.map((c) => -c) };
  const fluxError = Math.hypot(...trueErrors(connect(mesh), compileEquation(scenario).exact, opposite));
  expect(Math.hypot(step.error, fluxError) / step.estimate).toBeCloseTo(1, 10);
});

test('multiplying K and f by c multiplies the estimate by √c', async () => {
  const [one, many] = await Promise.all(
    [1, 400].map((c) => firstStep(onSquare({ data: { K: c, f: `${c} sin(5x)` } }, { estimator }))),
  );
  expect(many.estimate / one.estimate).toBeCloseTo(20, 10);
});
