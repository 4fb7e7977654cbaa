import type { Assessment } from '../adapt/assessment';
import type { Refined } from '../adapt/mesh-loop';
import type { Solution } from '../estimators/estimator';
import { patchEstimator } from '../estimators/patch';
import { piecewiseConstant } from '../fem/piecewise-polynomial';
import { DiffusionProblem } from '../models/diffusion/problem';
import type { Scenario } from '../scenario';
import type { Scheme } from '../schemes/scheme';
import { degreesOf, highestDegree, type HpMesh } from './degrees';
import { refineHp } from './refine';

/** Diffusion on meshes that give each triangle its degree. The scenario's degree is that of the first mesh. */
export class HpProblem extends DiffusionProblem {
  constructor(scenario: Scenario, scheme: Scheme) {
    // The penalty keeps referring to the first degree.
    const solve: Scheme['solve'] = (data, _, equation) => scheme.solve(data, scenario.scheme, equation);
    super({ ...scenario }, { ...scheme, solve }, [patchEstimator]);
  }

  override solve(mesh: HpMesh): Solution {
    // The data and the lower bound must keep up with the highest degree.
    const { scheme } = this.scenario;
    this.scenario.scheme = { ...scheme, degree: highestDegree(mesh, scheme.degree) };
    return super.solve(mesh);
  }

  override estimate(solution: Solution): Assessment {
    const assessment = super.estimate(solution);
    const degree = piecewiseConstant(Float64Array.from(degreesOf(solution.data.mesh, solution.u.degree)));
    return {
      ...assessment,
      pictures: () => {
        const pictures = assessment.pictures();
        return { ...pictures, fields: { ...pictures.fields, degree } };
      },
    };
  }

  refine(solution: Solution, assessment: Assessment): Refined {
    return refineHp(this.scenario, solution, assessment);
  }
}
