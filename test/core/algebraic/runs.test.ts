import fc from 'fast-check';
import { expect, test } from 'vitest';
import { obstacleTo } from '../../../src/core/inspect/obstacles';
import { run } from '../../../src/core/run';
import { withModel, withScheme, withSolver } from '../../../src/scenario/edit';
import { parseScenario } from '../../../src/scenario/schema';
import { move } from '../../../src/ui/playback/position';
import { buffersOf } from '../../../workers/transfer';
import { classical, corner, paperRun, totalIterations, withGmres } from '../../support/algebraic-cases';
import { problemWithExactSolution } from '../../support/random-problem';
import { onSquare, refusalOfRun, reportOf } from '../../support/scenarios';

const square = (rest = {}, model = {}) =>
  onSquare({ data: { f: 1 }, ...model }, { scheme: { id: 'dg' }, ...rest });
const runs = Number(process.env.PROPERTY_RUNS ?? 16);

test(
  'on random problems, error ≤ estimate ≤ √2 η_disc + η_alg + η_rem at every iterate',
  async () => {
    let guaranteed = 0;
    const property = fc.asyncProperty(
      problemWithExactSolution,
      fc.record({
        degree: fc.integer({ min: 1, max: 3 }),
        symmetry: fc.constantFrom('symmetric', 'incomplete', 'nonsymmetric'),
      }),
      fc.constantFrom('direct', 'averaging-penalty'),
      fc.record({
        stopping: fc.constantFrom('local', 'global', 'classical'),
        batch: fc.constantFrom(1, 4, 15),
        // A large share trusts a look ahead that is far too short, and leaves the remainder to make up for it.
        remainderShare: fc.constantFrom(0.1, 1e6),
        degrees: fc.constantFrom('', '2 + 2 sin(9 X + 5 Y)'),
      }),
      async (problem, scheme, id, solver) => {
        const typed = {
          ...problem,
          scheme: { id: 'dg', ...scheme },
          estimator: { id },
          adapt: { maxSteps: 3 },
        };
        const { steps } = await reportOf(withGmres(typed, { ...solver, maxIterations: 40 * solver.batch }));
        for (const { estimate, error, parts, standing, caveats } of steps.flatMap((step) => step.iterates)) {
          expect(caveats.filter((caveat) => !caveat.includes('too narrow'))).toEqual([]);
          if (standing !== 'guaranteed') continue;
          guaranteed++;
          expect(estimate).toBeGreaterThanOrEqual(error);
          expect(estimate).toBeLessThanOrEqual(
            Math.SQRT2 * parts.discretization + parts.algebraic + parts.remainder,
          );
        }
      },
    );
    await fc.assert(property, { seed: 2015, numRuns: runs, unbiased: true, endOnFailure: true });
    expect(guaranteed).toBeGreaterThan(5 * runs);
  },
  10_000 * runs,
);

test('adaptive stopping takes at most half the iterations of the tolerance 1e-12, for the same error', () => {
  const [adaptive, thorough] = [{}, classical(1e-12)].map((solver) => paperRun(corner, 1e-2, solver));
  expect(thorough.map(({ elements }) => elements)).toEqual([96, 216, 384, 564, 771]);
  expect(totalIterations(adaptive)).toBeLessThanOrEqual(totalIterations(thorough) / 2);
  adaptive.forEach(({ error }, k) => expect(error).toBeLessThan(1.1 * thorough[k].error));
}, 60_000);

test('a solver that stalls ends at its cap with a message, and keeps the steps so far', async () => {
  const typed = square({ adapt: { marking: 'uniform', maxSteps: 6 } }, { exact: 'sin(3x) y', data: {} });
  const { stopped, message, steps } = await reportOf(
    withGmres(typed, { maxIterations: 40, batch: 5, restart: 3 }),
  );
  expect([stopped, steps.at(-1).iterations]).toEqual(['failed', 40]);
  expect(message).toMatch(/GMRES did not meet its stopping rule in 40 iterations/);
  expect(steps.length).toBeGreaterThan(1);
  expect(steps.at(-1).estimate).toBeGreaterThan(steps.at(-1).error);
});

test('a zero solution takes no iteration', async () => {
  const { stopped, steps } = await reportOf(withGmres(square({}, { data: { f: 0 } })));
  expect([stopped, steps[0].iterations, steps[0].estimate]).toEqual(['tolerance', 0, 0]);
});

test('a conductivity that varies inside triangles makes the bound conditional', async () => {
  const { standing, caveats } = await reportOf(withGmres(square({}, { data: { K: '1 + x', f: 1 } })));
  expect([standing, caveats[0]]).toEqual(['conditional', expect.stringContaining('K varies')]);
});

test('frames have the pictures of each iterate, and may be given away', async () => {
  const elements = [];
  for await (const frame of run(parseScenario(withGmres(square({ adapt: { maxSteps: 3 } }))))) {
    const { step, iterates, fields } = structuredClone(frame, { transfer: [...buffersOf(frame)] });
    expect(iterates).toHaveLength(step.iterates.length);
    expect(iterates.at(-1).fields).toBe(fields);
    expect(Math.hypot(...iterates[0].fields['algebraic-error'].coefficients)).toBeCloseTo(
      step.iterates[0].trueParts.algebraic,
      12,
    );
    elements.push(step.elements);
  }
  expect(new Set(elements).size).toBe(3);
});

test.each([
  ['solver.id', { scheme: { id: 'lagrange' } }],
  ['estimator.id', { estimator: { id: 'patch' } }],
  ['estimator.others', { estimator: { others: ['patch'] } }],
  ['estimator.lowerBound', { estimator: { lowerBound: true } }],
  ['adapt.marking', { adapt: { marking: 'hp' } }],
  ['solver.degrees', {}, { degrees: 'sqrt(-1 - x)' }],
  ['solver.batch', {}, { batch: 0 }],
])('%s is refused where it does not go with GMRES', async (field, rest, solver = {}) => {
  expect((await refusalOfRun(withGmres(square(rest), solver))).field).toBe(field);
});

test('edits keep the solver, the scheme and the estimator in step', () => {
  const direct = parseScenario(square({ estimator: { lowerBound: true }, adapt: { marking: 'manual' } }));
  const iterative = parseScenario(withSolver(direct, { id: 'gmres' }));
  expect(withScheme(iterative, { degree: 3 })).toMatchObject({
    solver: { id: 'gmres' },
    estimator: iterative.estimator,
  });
  expect(withScheme(iterative, { id: 'mixed' }).solver.id).toBe('direct');
  expect(withModel(iterative, 'convection').solver.id).toBe('direct');
});

test('the tools that solve a step again are not offered where they cannot', () => {
  const plain = parseScenario(square());
  const others = [
    withSolver(plain, { id: 'gmres' }),
    { ...plain, adapt: { marking: 'hp' } },
    { ...plain, adapt: { marking: 'hp-remesh' } },
    { ...plain, scheme: { id: 'cutfem' } },
  ];
  for (const tool of ['patch', 'reference', 'marking']) {
    expect(obstacleTo(tool, plain)).toBeNull();
    for (const scenario of others) expect(obstacleTo(tool, scenario)).toMatch(/^needs/);
  }
});

test('the timeline goes through the iterates of each solve, and back the same way', () => {
  function walk(from, by) {
    const following = move(from, by, 'phase', 2, (index) => [3, 2][index]);
    return [from, ...(following ? walk(following, by) : [])];
  }
  const places = walk({ index: 0, phase: 'solve', iterate: 0 }, 1);
  expect(places.map(({ phase, iterate }) => iterate ?? phase).join(' ')).toBe(
    '0 1 solve estimate mark refine 0 solve estimate',
  );
  expect(walk(places.at(-1), -1)).toEqual(places.toReversed());
});
