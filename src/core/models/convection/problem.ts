import type { Assessment } from '../../adapt/assessment';
import type { Estimator, Solution } from '../../estimators/estimator';
import { gradient, rootOfSquares } from '../../fem/calculus';
import type { Mesh } from '../../mesh/mesh';
import type { Scenario } from '../../scenario';
import type { Scheme } from '../../schemes/scheme';
import { discretize, type DiscreteData } from '../diffusion/discrete-data';
import { DiffusionProblem } from '../diffusion/problem';
import { compileConvection, type ConvectionEquation } from './equation';
import { withFlowPictures } from './flow-pictures';
import { frozenData } from './galerkin';
import { boundTransport } from './hypotheses';
import { reactionNorms } from './reaction-norms';
import { requireDivergence } from './velocity-jump';

/** Where u_h is continuous, `data` are the frozen data, which make it the solution of a diffusion problem. */
export interface ConvectionSolution extends Solution {
  equation: ConvectionEquation;
  /** The equation's own data. */
  given: DiscreteData;
}

export class ConvectionProblem extends DiffusionProblem {
  declare readonly equation: ConvectionEquation;

  constructor(scenario: Scenario, scheme: Scheme, estimators: Estimator[]) {
    super(scenario, scheme, estimators, compileConvection(scenario));
  }

  override check(mesh: Mesh): void {
    requireDivergence(this.equation, mesh);
    super.check(mesh);
  }

  override solve(mesh: Mesh): ConvectionSolution {
    const { equation } = this;
    const settings = this.scenario.scheme;
    const { caveats, ...transport } = boundTransport(equation, mesh);
    const plain = discretize(equation, mesh, Math.max(1, settings.degree));
    const given = { ...plain, transport, caveats: [...plain.caveats, ...caveats] };
    const approximation = this.scheme.solve(given, settings, equation);
    const slope = gradient(mesh, approximation.u);
    const data = approximation.isContinuous
      ? { ...given, ...frozenData(given, equation, approximation.u, slope) }
      : given;
    return { ...approximation, equation, data, given, settings, gradient: slope };
  }

  override estimate(solution: Solution): Assessment {
    const assessment = super.estimate(solution);
    return {
      ...assessment,
      pictures: () => withFlowPictures(assessment.pictures(), this.equation, solution.data),
    };
  }

  protected override lowerOrderEnergy({ data, u }: Solution): number {
    return rootOfSquares(reactionNorms(data.mesh, this.equation, u)) ** 2;
  }
}
