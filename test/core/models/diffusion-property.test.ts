import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/core/input-error';
import { connect } from '../../../src/core/mesh/mesh';
import { diffusion } from '../../../src/core/models/diffusion/declaration';
import { discretize } from '../../../src/core/models/diffusion/discrete-data';
import { compileEquation } from '../../../src/core/models/diffusion/equation';
import { run } from '../../../src/core/run';
import { parseScenario } from '../../../src/scenario/schema';
import { checkFlux } from '../../support/check-flux';
import { checkMesh } from '../../support/check-mesh';
import { moved } from '../../support/random-domain';
import { problemWithExactSolution, problemWithoutExactSolution } from '../../support/random-problem';
import { firstStep, onSquare, reportOf } from '../../support/scenarios';
import { applying, variantsOf } from '../../support/variants';

/** Random problems for each scheme. Every degree and every choice of options gets its share, and at least one. */
const runs = Number(process.env.PROPERTY_RUNS ?? 12);

/** Some bounds ask for fixed values all round, which a random mix of conditions seldom has. */
const heldAllRound = problemWithExactSolution.map((problem) => ({
  ...problem,
  model: { ...problem.model, boundary: { default: { dirichlet: 'exact' } } },
}));

/** Numeric options: left at their defaults, or up to 30 times off. */
const numbersFor = ({ options }, degree) =>
  fc.record(
    Object.fromEntries(
      options
        .filter((option) => 'min' in option)
        .map(({ id, min, max, default: usual }) => [
          id,
          fc
            .noBias(fc.integer({ min: -15, max: 15 }))
            .map((k) => Math.min(max, Math.max(min, usual(degree) * 10 ** (k / 10)))),
        ]),
    ),
    { requiredKeys: [] },
  );

/** A scheme may refuse a mesh only over an option that it declares, and that was changed from its default. */
function isDeclaredRefusal(error, { options }, scheme) {
  const option = error instanceof InputError && options.find(({ id }) => error.field === `scheme.${id}`);
  if (!option) return false;
  return scheme[option.id] !== ('choices' in option ? option.default : option.default(scheme.degree));
}

/** Checks all estimators that apply on the same solves. Returns those that were guaranteed, once for each step. */
async function checkEstimators(problem, declared, scheme) {
  const others = applying(diffusion.estimators, scheme);
  const scenario = parseScenario({
    ...problem,
    scheme,
    estimator: { others, lowerBound: declared.hasLowerBound },
  });
  const guaranteed = [];
  try {
    for await (const { mesh, fields, step } of run(scenario)) {
      checkMesh(mesh, scenario.domain);
      if (declared.estimator === 'patch') {
        const data = discretize(compileEquation(scenario), connect(mesh), scheme.degree);
        checkFlux(data.mesh, fields.flux, data, scheme.degree, 1e-7);
      }
      // A steep front on a coarse mesh is the one fair reason for doubt among these problems.
      expect(step.caveats.filter((caveat) => !caveat.includes('too narrow'))).toEqual([]);
      expect(step.standing).toBe(step.caveats.length === 0 ? 'guaranteed' : 'conditional');
      if (declared.hasLowerBound) expect(step.lowerBound).toBeLessThanOrEqual(step.error);
      for (const [id, { standing, estimate }] of Object.entries({
        [declared.estimator]: step,
        ...step.others,
      })) {
        expect(estimate, id).toBeGreaterThanOrEqual(standing === 'guaranteed' ? step.error : 0);
        if (standing === 'guaranteed') guaranteed.push(id);
      }
    }
  } catch (error) {
    if (!isDeclaredRefusal(error, declared, scenario.scheme)) throw error;
  }
  return guaranteed;
}

/** The schemes that guarantee nothing. One that is left out of this list must have a guaranteed default estimator. */
const isUnbounded = ({ id }) => ['cutfem'].includes(id);

test.each(diffusion.schemes.filter(isUnbounded))(
  'with $id, the true error is found, and every estimate is an indicator',
  async (declared) => {
    const property = fc.asyncProperty(
      problemWithExactSolution,
      fc.constantFrom(...variantsOf(declared)),
      async (problem, scheme) => {
        const others = applying(diffusion.estimators, scheme);
        for await (const { step } of run(parseScenario({ ...problem, scheme, estimator: { others } }))) {
          expect(step.error).toBeGreaterThan(0);
          for (const { standing, estimate } of [step, ...Object.values(step.others ?? {})]) {
            expect(standing).toBe('indicator');
            expect(estimate).toBeGreaterThan(0);
          }
        }
      },
    );
    await fc.assert(property, { seed: 1946, numRuns: runs, endOnFailure: true });
  },
  10_000 * runs,
);

test.each(diffusion.schemes.filter((scheme) => !isUnbounded(scheme)))(
  'with $id, lower bound ≤ error ≤ every guaranteed estimate',
  async (declared) => {
    const variants = variantsOf(declared);
    const [claimed, exercised] = [new Set(), new Set()];
    for (const [i, variant] of variants.entries()) {
      // What is ever guaranteed is guaranteed on a problem as plain as this.
      const plain = await checkEstimators(onSquare({ exact: 'e^x sin(3y)' }, {}, 2), declared, variant);
      expect(plain).toContain(declared.estimator);
      plain.forEach((id) => claimed.add(id));

      const property = fc.asyncProperty(
        fc.oneof({ arbitrary: problemWithExactSolution, weight: 4 }, heldAllRound),
        numbersFor(declared, variant.degree),
        async (problem, numbers) =>
          (await checkEstimators(problem, declared, { ...variant, ...numbers })).forEach((id) =>
            exercised.add(id),
          ),
      );
      const numRuns = Math.ceil(runs / variants.length);
      await fc.assert(property, { seed: 1947 + i, numRuns, unbiased: true, endOnFailure: true });
    }
    expect(exercised).toEqual(claimed);
  },
  10_000 * runs,
);

test('every estimator applies to some scheme', () => {
  const met = diffusion.schemes
    .flatMap(variantsOf)
    .flatMap((scheme) => applying(diffusion.estimators, scheme));
  expect(new Set(met)).toEqual(new Set(diffusion.estimators.map(({ id }) => id)));
});

test('with any materials, the estimate covers the energy that a richer space gains', async () => {
  const property = fc.asyncProperty(
    problemWithoutExactSolution,
    fc.integer({ min: 1, max: 3 }),
    async (problem, degree) => {
      const coarse = await firstStep({
        ...problem,
        scheme: { degree },
        adapt: { maxSteps: 1 },
        estimator: { lowerBound: true },
      });
      const rich = await firstStep({ ...problem, scheme: { degree: 6 }, adapt: { maxSteps: 1 } });
      // By Galerkin orthogonality, error² = gain + the error² of the richer solution.
      const gain = rich.energy - coarse.energy;
      expect(coarse.standing).toBe('guaranteed');
      expect(coarse.estimate ** 2).toBeGreaterThanOrEqual(gain);
      expect(coarse.lowerBound ** 2).toBeLessThanOrEqual(gain + rich.estimate ** 2);
    },
  );
  await fc.assert(property, { seed: 1948, numRuns: runs, endOnFailure: true });
});

test.each([
  [1e-6, [0, 0]],
  [3e5, [0, 0]],
  [100, [5e5, 5e6]],
])('scaling by %d and shifting by %j leaves the effectivity alone', async (scale, shift) => {
  const property = fc.asyncProperty(
    problemWithExactSolution,
    fc.integer({ min: 1, max: 3 }),
    async (problem, degree) => {
      const here = { ...problem, scheme: { degree } };
      const there = {
        ...here,
        domain: moved(problem.domain, scale, shift),
        mesh: { kind: 'delaunay', size: scale * problem.mesh.size },
        parameters: { X: `(x - ${shift[0]})/${scale}`, Y: `(y - ${shift[1]})/${scale}` },
      };
      const [before, after] = [await reportOf(here), await reportOf(there)];
      expect(after.caveats).toEqual([]);
      before.steps.forEach(({ estimate, error }, k) =>
        expect(after.steps[k].estimate / after.steps[k].error).toBeCloseTo(estimate / error, 4),
      );
    },
  );
  await fc.assert(property, { seed: 1949, numRuns: Math.ceil(runs / 2), endOnFailure: true });
});
