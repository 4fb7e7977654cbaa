import { describe, expect, test } from 'vitest';
import lShape from '../../fixtures/reference/l-shape.json';
import plate from '../../fixtures/reference/plate.json';
import { firstStep, onSquare, preset, reportOf, roundsTo, slopeOf } from '../../support/scenarios';

describe.each([lShape, plate])(
  '$name, against FreeFEM and a second estimator',
  ({ scenario, onThisMesh, exactEnergy }) => {
    test.each(onThisMesh)('degree $degree', async ({ degree, energy, estimate }) => {
      const step = await firstStep({ ...scenario, scheme: { degree }, estimator: { lowerBound: true } });
      expect(step.energy / energy).toBeCloseTo(1, 10);
      expect(step.estimate / estimate).toBeCloseTo(1, 10);
      const ratio = step.lowerBound / Math.sqrt(exactEnergy - step.energy);
      expect(ratio).toBeGreaterThan(0.7);
      expect(ratio).toBeLessThan(1);
    });
  },
);

// From an independent prototype of the estimator of Dolejší, Ern and Vohralík (2015).
const smooth = [{ exact: 'sin(2 pi x) sin(2 pi y)' }, 8];
const mixed = [
  { exact: 'e^x sin(3y + 1)', boundary: { right: { neumann: 'exact' }, top: { neumann: 'exact' } } },
  4,
];
test.each([
  ['smooth', 1, smooth, [1.67176, 1.72961, 8.65711e-2, 0, 0, 1.81425]],
  ['smooth', 2, smooth, [2.58148e-1, 2.59043e-1, 9.6135e-3, 0, 0, 2.6856e-1]],
  ['smooth', 4, smooth, [2.2393e-3, 2.23757e-3, 6.04067e-5, 0, 0, 2.29774e-3]],
  ['mixed', 1, mixed, [9.72439e-1, 1.0057, 2.02274e-2, 3.57048e-2, 1.98555e-1, 1.06214]],
  ['mixed', 2, mixed, [9.20588e-2, 9.3267e-2, 1.27369e-3, 2.2578e-3, 1.53595e-2, 9.67664e-2]],
])('control values with %s data, degree %d', async (_, degree, [model, n], row) => {
  const { error, components, estimate } = await firstStep(onSquare(model, { scheme: { degree } }, n));
  const ours = [
    error,
    components.flux,
    components.oscillation,
    components.neumann,
    components.dirichlet,
    estimate,
  ];
  ours.forEach((value, i) => expect(roundsTo(value, row[i], 6), `${value} against ${row[i]}`).toBe(true));
});

// From the boundary integral for the error, which has no singularity.
test.each([
  [1, 1.022296],
  [2, 0.7901623],
])('the error of Kellogg’s r^0.1 is integrated to seven digits, degree %d', async (degree, error) => {
  const step = await firstStep({ ...(await preset('kellogg')), scheme: { degree }, adapt: { maxSteps: 1 } });
  expect(step.error).toBeCloseTo(error, 6);
});

describe('the L-shape', () => {
  test('converges with slope −1/3 on uniform meshes', async () => {
    const { steps } = await reportOf({
      ...(await preset('l-shape')),
      adapt: { marking: 'uniform', maxDofs: 15_000 },
    });
    expect(slopeOf(steps.slice(-3))).toBeCloseTo(-1 / 3, 1.7);
  });

  test.each([1, 2, 3])(
    'converges with slope −p/2 adaptively, with an effectivity below 1.5, for p = %d',
    async (degree) => {
      const { steps, standing } = await reportOf({
        ...(await preset('l-shape')),
        scheme: { degree },
        adapt: { maxSteps: 60, maxDofs: 40_000 },
      });
      const resolved = steps.filter(({ dofs }) => dofs > 500);
      expect(standing).toBe('guaranteed');
      // At first only the corner is refined, and the error falls faster than any power. The rate is that of the end.
      expect(Math.abs(slopeOf(steps.slice(-5)) / (-degree / 2) - 1)).toBeLessThan(0.1);
      expect(resolved.length).toBeGreaterThan(4);
      for (const { estimate, error } of resolved) {
        expect(estimate / error).toBeGreaterThan(1);
        expect(estimate / error).toBeLessThan(1.5);
      }
    },
  );
});

test.each([1, 2, 3, 4, 5, 6])(
  'degree %d converges at its order, with an effectivity below 1.2',
  async (degree) => {
    const [coarse, fine] = await Promise.all(
      [4, 8].map((n) => firstStep(onSquare({ exact: 'sin(pi x) sin(pi y)' }, { scheme: { degree } }, n))),
    );
    expect(Math.log2(coarse.error / fine.error)).toBeCloseTo(degree, 0.7);
    expect(fine.estimate / fine.error).toBeLessThan(1.2);
  },
);

test.each([1, 2, 3, 4, 5, 6])(
  'a polynomial of degree %d is found exactly, and the estimate says so',
  async (degree) => {
    const model = {
      data: { K: [2, 0.5, 1] },
      exact: `(x + 2y - 1)^${degree} + y`,
      boundary: { top: { neumann: 'exact' }, left: { neumann: 'exact' } },
    };
    const { estimate, error, solutionNorm, standing } = await firstStep(
      onSquare(model, { scheme: { degree } }, 2),
    );
    expect(standing).toBe('guaranteed');
    expect(Math.max(estimate, error) / solutionNorm).toBeLessThan(1e-11);
  },
);
