import { expect, test } from 'vitest';
import { valueAt } from '../../../src/core/fem/piecewise-polynomial';
import { meshDomain } from '../../../src/core/mesh/generate/mesh-domain';
import { locate } from '../../../src/core/mesh/locate';
import { models } from '../../../src/core/models/registry';
import { run } from '../../../src/core/run';
import { rectangle } from '../../../src/lessons/shapes';
import { withModel } from '../../../src/scenario/edit';
import { parseScenario } from '../../../src/scenario/schema';
import { moved } from '../../support/random-domain';
import { reportOf } from '../../support/scenarios';

// Most of their bounding boxes is not inside them.
const plain = { holes: [], regions: [], parts: [] };
const frame = { ...plain, outer: rectangle(0, 0, 3, 3), holes: [rectangle(0.5, 0.6, 2.2, 2.6)] };
const hook = {
  ...plain,
  outer: [
    [0, 0],
    [3, 0],
    [3, 0.6],
    [0.8, 0.7],
    [0.7, 2],
    [0, 2],
  ],
};
const drawings = { 'a small frame': moved(frame, 1e-3), 'a hook on a map': moved(hook, 800, [5e5, 4e6]) };

const switched = (domain, id) =>
  withModel(parseScenario({ version: 1, domain, model: { id: 'diffusion' } }), id);

/** On one mesh and in five steps, which is enough to see what happens. */
function cheaply(scenario) {
  const step = scenario.time?.end / 5;
  return {
    ...scenario,
    mesh: { ...scenario.mesh, size: scenario.mesh.size / 1.5 },
    adapt: { ...scenario.adapt, marking: scenario.time ? 'none' : 'doerfler', maxSteps: 1 },
    ...(scenario.time && { time: { ...scenario.time, step, longest: step } }),
  };
}

const cases = Object.entries(drawings).flatMap(([name, domain]) =>
  models.map((model) => [model.id, name, model, domain]),
);

test.each(cases)('%s starts from a picture on %s', async (id, _, model, domain) => {
  const scenario = cheaply(switched(domain, id));
  const { triangulation } = meshDomain(scenario.domain, scenario.mesh);
  for (const { at } of scenario.model.sites ?? []) expect(locate(triangulation, ...at)).not.toBeNull();

  const pictures = [];
  for await (const { mesh, fields } of run(scenario)) {
    const shown = fields[model.fields.find((field) => field.id in fields).id];
    pictures.push(Array.from(mesh.regions, (_region, triangle) => valueAt(shown, triangle, 1 / 3, 1 / 3)));
  }
  const [first, last] = [pictures[0], pictures.at(-1)];
  const spread = (values) => Math.max(...values) - Math.min(...values);
  const range = spread(pictures.flat());
  // The last picture stays on the screen, in the colours of the whole run.
  expect(spread(last)).toBeGreaterThan(0.2 * range);
  if (!scenario.time) return;
  expect(pictures.length).toBeGreaterThanOrEqual(5);
  expect(Math.max(...last.map((value, k) => Math.abs(value - first[k])))).toBeGreaterThan(0.1 * range);
});

test.each(Object.entries(drawings))('the spill reaches the well on %s', async (_, domain) => {
  const { steps } = await reportOf(cheaply(switched(domain, 'groundwater')));
  const atWell = steps.map(({ readings }) => readings['well-concentration-0']);
  expect(atWell.at(-1)).toBeGreaterThan(Math.max(1, 3 * atWell[0]));
});
