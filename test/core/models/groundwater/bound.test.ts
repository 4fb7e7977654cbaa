import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extentsOf } from '../../../../src/scenario/complete-model';
import { balancedSpill, busyField, crossingWave, fadingMode } from '../../../support/groundwater-cases';
import { randomDomain } from '../../../support/random-domain';
import { onSquare, reportOf } from '../../../support/scenarios';

/** The bound holds at every step. Returns its last effectivity. */
async function effectivityOf(typed) {
  const { steps, standing } = await reportOf({ ...typed, estimator: { id: 'bound' } });
  expect(standing).toBe('guaranteed');
  for (const { estimate, error } of steps) expect(estimate).toBeGreaterThanOrEqual(error);
  return steps.at(-1).estimate / steps.at(-1).error;
}
const fixed = (end, steps) => ({ time: { end, step: end / steps }, adapt: { marking: 'none' } });

test('it is sharp where diffusion rules', async () => {
  expect(await effectivityOf(onSquare(fadingMode(0, 1), fixed(0.01, 8), 6))).toBeLessThan(2);
});

test('it covers a flow through open edges', async () => {
  expect(await effectivityOf(onSquare(fadingMode(1, 0.1), fixed(0.1, 8), 6))).toBeLessThan(4);
});

test.each([0.02, 0.4])('it covers a spill of radius %d', async (radius) => {
  await effectivityOf(onSquare(balancedSpill(radius), fixed(1, 2), 6));
});

test.each(['plan', 'section'])('it covers decay in a transient flow: %s', async (view) => {
  const typed = busyField(view, 'exp(-t)', { decay: 1 });
  await effectivityOf({
    ...typed,
    model: { ...typed.model, exact: 'exp(-t)' },
    time: { ...typed.time, end: 1.25 },
  });
});

test('it holds on drawn domains, for every scheme and on changing meshes', async () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const wave = fc.record({
    angle: between(0, 6.28),
    peclet: fc.constantFrom(0.1, 3, 100),
    anisotropy: between(1, 20),
    decay: fc.constantFrom(0, 3),
    waves: between(1, 8),
  });
  const scheme = fc.record({
    flux: fc.constantFrom('combined', 'two-point'),
    convection: fc.constantFrom('weighted', 'centred', 'upwind'),
  });
  await fc.assert(
    fc.asyncProperty(randomDomain, wave, scheme, async (domain, settings, chosen) => {
      const { width, height } = extentsOf(domain);
      const size = Math.max(width, height);
      await effectivityOf({
        version: 1,
        domain,
        mesh: { kind: 'delaunay', size: size / 4 },
        model: crossingWave({ ...settings, size }),
        scheme: chosen,
        adapt: { tolerance: 0.1, maxDofs: 300, maxSteps: 2 },
        time: { end: 0.3 * size, step: 0.1 * size, shortest: 0.1 * size, coarsening: 0.9 },
      });
    }),
    { numRuns: Number(process.env.PROPERTY_RUNS ?? 2) },
  );
});
