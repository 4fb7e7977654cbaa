import fc from 'fast-check';
import { expect, test } from 'vitest';
import { connect } from '../../../src/core/mesh/mesh';
import { discretize } from '../../../src/core/models/diffusion/discrete-data';
import { compileEquation } from '../../../src/core/models/diffusion/equation';
import { run } from '../../../src/core/run';
import { parseScenario } from '../../../src/scenario/schema';
import { checkFlux } from '../../support/check-flux';
import { checkMesh } from '../../support/check-mesh';
import { moved } from '../../support/random-domain';
import { problemWithExactSolution, problemWithoutExactSolution } from '../../support/random-problem';
import { firstStep, reportOf } from '../../support/scenarios';

const degree = fc.integer({ min: 1, max: 6 });
const runs = Number(process.env.PROPERTY_RUNS ?? 40);

test('the mesh is valid, the flux is equilibrated, and lower bound ≤ error ≤ estimate', async () => {
  const property = fc.asyncProperty(problemWithExactSolution, degree, async (problem, degree) => {
    const scenario = parseScenario({ ...problem, scheme: { degree }, estimator: { lowerBound: true } });
    for await (const { mesh, fields, step } of run(scenario)) {
      checkMesh(mesh, scenario.domain);
      const data = discretize(compileEquation(scenario), connect(mesh), degree);
      checkFlux(data.mesh, fields.flux, data, degree, 1e-7);
      expect(step.caveats).toEqual([]);
      expect(step.standing).toBe('guaranteed');
      expect(step.estimate).toBeGreaterThanOrEqual(step.error);
      expect(step.lowerBound).toBeLessThanOrEqual(step.error);
    }
  });
  await fc.assert(property, { seed: 1947, numRuns: runs, endOnFailure: true });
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
  await fc.assert(property, { seed: 1948, numRuns: runs / 2, endOnFailure: true });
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
  await fc.assert(property, { seed: 1949, numRuns: runs / 4, endOnFailure: true });
});
