import { afterAll, beforeAll, expect, test } from 'vitest';
import { cooling } from '../../examples/model/declaration';
import { runCooling } from '../../examples/model/engine';
import { models } from '../../src/core/models/registry';
import { engines } from '../../src/core/run';
import { firstStep, onSquare, refusalOfRun, reportOf, slopeOf } from '../support/scenarios';

// The two entries that a copy would get in the source. Test files share their modules, so they are taken out again.
beforeAll(() => {
  models.push(cooling);
  engines.cooling = async () => runCooling;
});
afterAll(() => {
  models.pop();
  delete engines.cooling;
});

test('every model has its engine', () => {
  expect(Object.keys(engines).toSorted()).toEqual(models.map(({ id }) => id).toSorted());
});

test('the example of a model converges under a sharp bound', async () => {
  const model = { id: 'cooling', exact: 'sin(pi x) sin(pi y)', boundary: { top: { neumann: 'exact' } } };
  const { standing, steps } = await reportOf(
    onSquare(model, { adapt: { marking: 'uniform', maxSteps: 3 } }, 6),
  );
  expect(standing).toBe('guaranteed');
  expect(slopeOf(steps)).toBeCloseTo(-1 / 2, 0.7);
  for (const { estimate, error } of steps) {
    expect(estimate).toBeGreaterThanOrEqual(error);
    expect(estimate).toBeLessThan(1.3 * error);
  }
});

test('it says where it has no bound, and refuses what it cannot solve', async () => {
  expect((await firstStep(onSquare({ id: 'cooling', exact: 'e^x sin(y)' }))).standing).toBe('conditional');
  expect((await refusalOfRun(onSquare({ id: 'cooling', data: { c: 'x' } }))).field).toBe('model.data.c');
});
