import { afterAll, beforeAll, expect, test } from 'vitest';
import { cooling } from '../../examples/model/declaration';
import { runCooling } from '../../examples/model/engine';
import { bubbles } from '../../examples/scheme/bubbles';
import { declaration } from '../../examples/scheme/declaration';
import { diffusion } from '../../src/core/models/diffusion/declaration';
import { schemes } from '../../src/core/models/diffusion/loaders';
import { elementSchemes } from '../../src/core/models/diffusion/methods/element-schemes';
import { models } from '../../src/core/models/registry';
import { engines } from '../../src/core/run';
import { firstStep, onSquare, refusalOfRun, reportOf, slopeOf } from '../support/scenarios';

// The entries that a copy would get in the source. Test files share their modules, so they are taken out again.
const entries = [
  [elementSchemes, declaration],
  [diffusion.schemes, declaration],
  [models, cooling],
];
beforeAll(() => {
  for (const [list, entry] of entries) list.push(entry);
  schemes.bubbles = async () => bubbles;
  engines.cooling = async () => runCooling;
});
afterAll(() => {
  for (const [list] of entries) list.pop();
  delete schemes.bubbles;
  delete engines.cooling;
});

const exact = 'sin(pi x) sin(pi y)';

async function expectSharpBound(model, scheme) {
  const { standing, steps } = await reportOf(
    onSquare(model, { scheme, adapt: { marking: 'uniform', maxSteps: 3 } }, 6),
  );
  expect(standing).toBe('guaranteed');
  expect(slopeOf(steps)).toBeCloseTo(-1 / 2, 0.7);
  for (const { estimate, error } of steps) {
    expect(estimate).toBeGreaterThanOrEqual(error);
    expect(estimate).toBeLessThan(1.3 * error);
  }
}

test('every model has its engine', () => {
  expect(Object.keys(engines).toSorted()).toEqual(models.map(({ id }) => id).toSorted());
});

test('the example of a scheme converges under a sharp bound, and gains on linear elements', async () => {
  await expectSharpBound({ exact }, { id: 'bubbles' });
  const [own, linear] = await Promise.all(
    ['bubbles', 'lagrange'].map((id) => firstStep(onSquare({ exact }, { scheme: { id } }))),
  );
  expect(own.error).toBeLessThan(0.99 * linear.error);
});

test('the example of a model converges under a sharp bound, and says where it has none', async () => {
  await expectSharpBound({ id: 'cooling', exact, boundary: { top: { neumann: 'exact' } } });
  expect((await firstStep(onSquare({ id: 'cooling', exact: 'e^x sin(y)' }))).standing).toBe('conditional');
  expect((await refusalOfRun(onSquare({ id: 'cooling', data: { c: 'x' } }))).field).toBe('model.data.c');
});
