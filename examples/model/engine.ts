// The numerics of the model: a `SteadyProblem`, which the shared loop solves, estimates, marks and refines.
import { adaptMesh, type SteadyProblem } from '../../src/core/adapt/mesh-loop';
import { requireContinuity } from '../../src/core/data/continuity';
import { energyNorms } from '../../src/core/data/energy-norm';
import { TypedData } from '../../src/core/data/typed-data';
import type { Engine } from '../../src/core/engine';
import type { Solution } from '../../src/core/estimators/estimator';
import { patchEstimator } from '../../src/core/estimators/patch';
import { gradient, normsOf, rootOfSquares } from '../../src/core/fem/calculus';
import { blend } from '../../src/core/fem/piecewise-polynomial';
import { constant, valueOf } from '../../src/core/formula/algebra';
import { standingOf } from '../../src/core/frame';
import { InputError } from '../../src/core/input-error';
import { discretize } from '../../src/core/models/diffusion/discrete-data';
import { compileEquation } from '../../src/core/models/diffusion/equation';
import { trueErrors } from '../../src/core/models/diffusion/true-error';
import type { Scenario } from '../../src/core/scenario';
import { lagrange } from '../../src/core/schemes/lagrange';

function coolingProblem(scenario: Scenario): SteadyProblem<Solution> {
  const { terms, field } = new TypedData(scenario).everywhere('c');
  const c = valueOf(terms![0]) ?? NaN;
  if (!(c > 0 && c < Infinity)) throw new InputError(field, 'must be a positive number');
  // With cu declared in every region, a source that is derived from an exact solution has it too.
  const loss = { velocity: [constant(0), constant(0)], growth: constant(c), reaction: constant(c) };
  const equation = compileEquation(scenario, [loss, ...scenario.domain.regions.map(() => loss)]);
  const settings = scenario.scheme;

  return {
    countDofs: (mesh) => lagrange.countDofs(mesh, settings),
    check: (mesh) => requireContinuity(mesh, equation.conditions),

    /** u_h also solves the diffusion problem with the source f − cu_h, which the estimator is given. */
    solve(mesh) {
      const given = discretize(equation, mesh, settings.degree);
      const { u } = lagrange.solve({ ...given, storage: { rate: c } }, settings, equation);
      const data = { ...given, source: { ...given.source, ...blend([1, given.source], [-c, u]) } };
      return { u, isContinuous: true, gradient: gradient(mesh, u), data, equation, settings };
    },

    /** If e = u − u_h vanishes on the Dirichlet sides, ‖K^½∇e‖² + c‖e‖² is the residual of e, at most η ‖K^½∇e‖. */
    estimate(solution) {
      const { u, gradient: slope } = solution;
      const { mesh, conductivity } = solution.data;
      const bound = patchEstimator(solution);
      const energy = rootOfSquares(energyNorms(mesh, conductivity, slope)) ** 2;
      const solutionNorm = Math.sqrt(energy + c * rootOfSquares(normsOf(mesh, u)) ** 2);
      const caveats = [...bound.caveats];
      if (rootOfSquares(bound.terms.dirichlet) > 1e-12 * solutionNorm)
        caveats.push(
          'The boundary values are missed between the nodes, and the bound leaves out the cooling of that miss.',
        );
      return {
        ...bound,
        standing: standingOf(caveats),
        caveats,
        lowerBound: null,
        energy,
        solutionNorm,
        solution: u,
        errors: () => equation.exact && trueErrors(mesh, equation.exact, slope, u),
        pictures: () => ({
          fields: { solution: u, 'raw-flux': conductivity.fluxOf(slope), ...bound.pictures().fields },
        }),
      };
    },
  };
}

export const runCooling: Engine = async function* (scenario, options) {
  return yield* adaptMesh(scenario, coolingProblem(scenario), options);
};
