import { expect, test } from 'vitest';
import { refineOnly, refineOrCoarsen } from '../../../src/core/hp/decide';
import { AffineMap } from '../../../src/core/mesh/affine-map';
import { locate } from '../../../src/core/mesh/locate';
import { run } from '../../../src/core/run';
import { polygon, rectangle } from '../../../src/lessons/shapes';
import { parseScenario } from '../../../src/scenario/schema';
import { checkMesh } from '../../support/check-mesh';
import { usual } from '../../support/hp-cases';
import { onSquare, refusalOfRun, reportOf } from '../../support/scenarios';

const markings = ['hp', 'hp-remesh'];
const continuous = { scheme: { id: 'lagrange', degree: 2 } };

async function framesOf(input) {
  const frames = [];
  for await (const frame of run(parseScenario(input))) frames.push(frame);
  return frames;
}

/** A plate with a hole, a second material and an inflow, in any unit of length. */
const plate = (unit, adapt, rest = continuous) => {
  const scaled = (ring) => ring.map((point) => point.map((value) => unit * value));
  return {
    version: 1,
    domain: {
      outer: scaled(rectangle(0, 0, 3, 2)),
      holes: [scaled(rectangle(0.5, 0.5, 1, 1.5))],
      regions: [{ name: 'copper', polygon: scaled(polygon(1.5, 0.5, 2.5, 0.5, 2.5, 1.25)) }],
      parts: [{ name: 'right', ring: 0, edges: [1] }],
    },
    mesh: { kind: 'delaunay', size: 0.7 * unit },
    model: {
      id: 'diffusion',
      data: { f: unit ** -2 },
      regions: { copper: { K: 10 } },
      boundary: { right: { neumann: 0.5 / unit } },
    },
    adapt,
    ...rest,
  };
};

test.each([
  [16, 0.1, [3, 1], [3, 1]],
  [16, 0.9, [2, 2], [2, 2]],
  [1.44, 0.9, [2, 2], [2, 1.5]],
  [0.5, 0.1, [2, 1], [2, 1]],
  [0.01, 0.1, [2, 1], [3, 0.5]],
  [0.01, 0.9, [2, 1], [2, 0.5]],
  [0.01, 3, [2, 1], [1, 0.5]],
])('the excess %f and the gain %f lead to these degrees and sizes', (excess, gain, first, second) => {
  const decided = [refineOnly, refineOrCoarsen].map((rule) =>
    rule({ degree: 2, size: 0.25, excess, gain }, 8),
  );
  expect(decided.map(({ degree, shrink }) => [degree, shrink])).toEqual([first, second]);
});

test.each(markings)('%s follows a drawing, whatever its unit', async (marking) => {
  const input = plate(1, { marking, maxSteps: 5, maxDegree: 3 });
  const frames = await framesOf(input);
  for (const { mesh, step } of frames) {
    checkMesh(mesh, parseScenario(input).domain);
    expect(step.standing).toBe('guaranteed');
  }
  const last = frames.at(-1);
  expect(Math.max(...last.fields.degree.coefficients)).toBe(3);
  expect(last.step.estimate).toBeLessThan(frames[0].step.estimate / 3);
  // For these data, the square of the error is the exact energy less that of u_h.
  for (const { step } of frames) expect(step.estimate ** 2).toBeGreaterThan(last.step.energy - step.energy);

  const { steps } = await reportOf(plate(1024, input.adapt));
  expect(steps.map(({ dofs }) => dofs)).toEqual(frames.map(({ step }) => step.dofs));
});

test('each marked triangle is cut or gains a degree, and no other gains one', async () => {
  const [before, after] = await framesOf(plate(1, { marking: 'hp', maxSteps: 2 }, { scheme: { id: 'dg' } }));
  const [map, finer] = [before, after].map(({ mesh }) => new AffineMap(mesh));
  const marked = new Set(before.marked.triangles);
  before.mesh.regions.forEach((_, k) => {
    const child = locate(after.mesh, map.moveTo(k).x(0.3, 0.4), map.y(0.3, 0.4)).triangle;
    const rise = after.fields.degree.coefficients[child] - before.fields.degree.coefficients[k];
    expect(marked.has(k) ? rise === 1 || finer.moveTo(child).det < 0.3 * map.det : rise === 0).toBe(true);
  });
});

test('remeshing takes the L-shape to an error of 1e-4 with 8,000 unknowns', async () => {
  const { stopped, standing, steps } = await reportOf(usual('hp-remesh', 1e-4, continuous));
  expect([stopped, standing]).toEqual(['tolerance', 'guaranteed']);
  for (const { estimate, error } of steps) expect(estimate).toBeGreaterThanOrEqual(error);
  expect(steps.at(-1).error).toBeLessThanOrEqual(1e-4);
  expect(steps.at(-1).dofs).toBeLessThanOrEqual(8000);
}, 120_000);

test('a new mesh drops the caveats of a grid that missed the drawing', async () => {
  const input = { ...plate(1, { marking: 'hp-remesh', maxSteps: 2 }), mesh: { kind: 'grid', nx: 7, ny: 5 } };
  const { steps } = await reportOf(input);
  expect(steps.map(({ standing }) => standing)).toEqual(['conditional', 'guaranteed']);
});

test.each(markings)('%s says so when its triangles cannot shrink', async (marking) => {
  const input = usual(marking, 0, { ...continuous, adapt: { maxDegree: 2, maxSteps: 60 } });
  const far = input.domain.outer.map(([x, y]) => [x + 1e11, y]);
  const model = { id: 'diffusion', data: { f: 1 } };
  const { stopped, message } = await reportOf({ ...input, domain: { outer: far }, model });
  expect(stopped).toBe('failed');
  expect(message).toContain('as small as');
});

test.each([
  [{ scheme: { id: 'mixed' } }, 'continuous elements or discontinuous'],
  [{ estimator: { id: 'averaging-walk' } }, 'Patchwise equilibration'],
  [{ estimator: { others: ['averaging-walk'] } }, 'other estimators'],
  [{ model: { id: 'convection' } }, 'diffusion only'],
  [{ domain: { interval: [0, 1] }, mesh: undefined }, 'two dimensions'],
])('%o is refused with the reason', async (change, reason) => {
  const refusal = await refusalOfRun({
    ...onSquare({ data: { f: 1 } }),
    adapt: { marking: 'hp' },
    ...change,
  });
  expect(refusal.field).toBe('adapt.marking');
  expect(refusal.reason).toContain(reason);
});

test('the first degree may not exceed the highest', async () => {
  const refusal = await refusalOfRun(plate(1, { marking: 'hp', maxDegree: 1 }));
  expect(refusal.field).toBe('adapt.maxDegree');
});
