import { expect, test } from 'vitest';
import { loadDiffusionProblem } from '../../../src/core/models/diffusion/engine';
import { connect } from '../../../src/core/mesh/mesh';
import { run } from '../../../src/core/run';
import { parseScenario } from '../../../src/scenario/schema';
import { preset } from '../../support/scenarios';

test('what is remembered from earlier meshes gives the error of a fresh start', async () => {
  const scenario = parseScenario({
    ...(await preset('l-shape')),
    scheme: { degree: 2 },
    adapt: { maxSteps: 6 },
  });
  let last;
  for await (const frame of run(scenario)) last = frame;
  const fresh = await loadDiffusionProblem(scenario);
  const errors = fresh.estimate(fresh.solve(connect(last.mesh))).errors();
  errors.forEach((error, k) => expect(last.fields.error.coefficients[k] / error).toBeCloseTo(1, 10));
});
