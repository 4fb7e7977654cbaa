import { describe, expect, test } from 'vitest';
import { residualMoments } from '../../../src/core/data/residual';
import { assembleLoad } from '../../../src/core/fem/assemble';
import { continuousSpace } from '../../../src/core/fem/space';
import { NONE } from '../../../src/core/mesh/mesh';
import { elementSchemes } from '../../../src/core/models/diffusion/methods/element-schemes';
import { elementEstimators } from '../../../src/core/models/diffusion/methods/elements';
import { dirichletTraces } from '../../../src/core/schemes/dirichlet-traces';
import { jumpsOf } from '../../../src/core/schemes/edge-terms';
import {
  averagingControls,
  directControls,
  patchControls,
  sine,
  solved,
} from '../../support/element-controls';
import { largest, roughProblem, withHole } from '../../support/rough-problem';
import { firstStep, onSquare, preset, refusalOfRun, reportOf, slopeOf } from '../../support/scenarios';
import { applying, variantsOf } from '../../support/variants';

const variants = elementSchemes.flatMap(variantsOf);
const broken = variants.filter(({ id }) => id !== 'lagrange');

test.each([...patchControls, ...directControls, ...averagingControls])(
  'control values: $name',
  async ({ compare }) => {
    expect((await compare()).filter(({ agrees }) => !agrees)).toEqual([]);
  },
);

describe.each([
  ['mixed', { default: { dirichlet: 'exact' }, top: { neumann: 'exact' }, left: { neumann: 'exact' } }],
  ['pure Neumann', { default: { neumann: 'exact' } }],
])('round a hole, with %s conditions', (_, boundary) => {
  test.each(variants)('%j finds a polynomial of its degree, and every estimate says so', async (scheme) => {
    const model = { data: { K: [2, 0.5, 1] }, exact: `(x + 2y - 1)^${scheme.degree} + y`, boundary };
    const estimator = { others: applying(elementEstimators, scheme) };
    const step = await firstStep(withHole(model, { scheme, estimator }));
    expect(step.error / step.solutionNorm).toBeLessThan(1e-10);
    for (const { estimate, standing } of [step, ...Object.values(step.others ?? {})]) {
      expect(standing).toBe('guaranteed');
      expect(estimate / step.solutionNorm).toBeLessThan(1e-10);
    }
  });
});

test.each(broken)('%j converges at its order where K varies', async (scheme) => {
  const model = {
    data: { K: ['2 + x y', 'x / 2', '1 + y^2'] },
    exact: 'e^x sin(2y + 1)',
    boundary: { top: { neumann: 'exact' } },
  };
  const [coarse, fine] = await Promise.all([3, 6].map((n) => firstStep(onSquare(model, { scheme }, n))));
  expect(Math.log2(coarse.error / fine.error)).toBeCloseTo(scheme.degree, 0.4);
  expect(fine.standing).toBe('conditional');
  expect(fine.estimate).toBeGreaterThan(fine.error);
});

test.each(broken)('the discrete flux of %j has no residual for the hat functions', async (scheme) => {
  const {
    data,
    gradient,
    discreteFlux = data.conductivity.fluxOf(gradient),
  } = await solved(roughProblem({ scheme }));
  const { mesh } = data;
  const residuals = assembleLoad(
    continuousSpace(mesh, 1),
    residualMoments(mesh, { ...data, flux: discreteFlux }, 1),
  );
  const scale = largest(residuals);
  for (const side of dirichletTraces(data, 0).keys()) {
    for (const step of [1, 2]) residuals[mesh.triangles[side - (side % 3) + ((side + step) % 3)]] = 0;
  }
  expect(largest(residuals)).toBeLessThan(1e-10 * scale);
});

test.each([1, 2, 3, 5])('nonconforming jumps of degree %d have only their highest moment', async (degree) => {
  const { data, u } = await solved(roughProblem({ scheme: { id: 'nonconforming', degree } }));
  const jumps = jumpsOf(data, u, dirichletTraces(data, degree));
  // Fortin–Soulie interpolates the data instead.
  const isHeld = (side) => degree !== 2 || data.mesh.twins[side] !== NONE;
  const lower = jumps.filter((_, k) => k % (degree + 1) < degree && isHeld(Math.floor(k / (degree + 1))));
  expect(largest(lower)).toBeLessThan(1e-13);
  expect(largest(jumps)).toBeGreaterThan(1e-5);
});

test.each([1, 2, 3, 4, 5, 6])(
  'symmetric dg of degree %d has a patch effectivity below 1.2',
  async (degree) => {
    const { estimate, error } = await firstStep(onSquare(sine, { scheme: { id: 'dg', degree } }, 8));
    expect(estimate / error).toBeGreaterThan(1);
    expect(estimate / error).toBeLessThan(1.2);
  },
);

test.each(['dg', 'nonconforming'])(
  '%s converges adaptively with slope −1 on the L-shape, for p = 2',
  async (id) => {
    const { steps, standing } = await reportOf({
      ...(await preset('l-shape')),
      scheme: { id, degree: 2 },
      adapt: { maxSteps: 60, maxDofs: 12_000 },
    });
    expect(standing).toBe('guaranteed');
    expect(slopeOf(steps.slice(-5))).toBeCloseTo(-1, 0.5);
    for (const { estimate, error } of steps) expect(estimate).toBeGreaterThan(error);
  },
);

describe('the penalty', () => {
  test.each(variants.filter(({ id, degree }) => id === 'dg' && degree <= 3))(
    'keeps %j as good as continuous elements on flat triangles with anisotropic K',
    async (scheme) => {
      const model = { data: { K: [1, 20, 1000] }, exact: 'e^x sin(2y + 1)' };
      const on = (chosen) =>
        firstStep(onSquare(model, { scheme: chosen, mesh: { kind: 'grid', nx: 1, ny: 200 } }));
      const [step, continuous] = [await on(scheme), await on({ degree: scheme.degree })];
      expect(step.error).toBeLessThan(1.5 * continuous.error);
      expect(step.estimate).toBeGreaterThan(step.error);
    },
  );

  test.each(['symmetric', 'incomplete'])(
    'is refused where it leaves the %s scheme unstable',
    async (symmetry) => {
      const { field, reason } = await refusalOfRun(
        onSquare(sine, { scheme: { id: 'dg', degree: 2, symmetry, penalty: 0.5 } }),
      );
      expect(field).toBe('scheme.penalty');
      expect(reason).toMatch(/too small.*40 is enough/);
    },
  );

  test.each([
    { symmetry: 'nonsymmetric', degree: 2, penalty: 0.01 },
    { symmetry: 'incomplete', degree: 6, penalty: 20 },
  ])('may be small where that is stable: %j', async (options) => {
    const { estimate, error, standing } = await firstStep(
      onSquare(sine, { scheme: { id: 'dg', ...options } }),
    );
    expect(standing).toBe('guaranteed');
    expect(estimate).toBeGreaterThan(error);
  });
});

test.each(variants.filter(({ degree }) => degree === 1))(
  'no bound for %j is guaranteed under round-off',
  async (scheme) => {
    const model = { data: { f: 1 }, boundary: { default: { dirichlet: 1e14 } } };
    // The global correction balances the triangles whatever u_h is.
    const others = applying(elementEstimators, scheme).filter((id) => id !== 'averaging-global');
    const step = await firstStep(onSquare(model, { scheme, estimator: { others } }));
    for (const { standing, caveats } of [step, ...Object.values(step.others ?? {})]) {
      expect(standing).toBe('conditional');
      expect(caveats.join()).toMatch(/Round-off/);
    }
  },
);
