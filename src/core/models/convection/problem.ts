import type { Assessment } from '../../adapt/assessment';
import type { Estimator, Solution } from '../../estimators/estimator';
import { gradient } from '../../fem/calculus';
import { dimension } from '../../fem/dubiner';
import { zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { AffineMap } from '../../mesh/affine-map';
import type { Mesh } from '../../mesh/mesh';
import { TriangleQuadrature } from '../../quadrature/triangle-quadrature';
import type { Scenario } from '../../scenario';
import type { Scheme } from '../../schemes/scheme';
import { discretize, type DiscreteData } from '../diffusion/discrete-data';
import { DiffusionProblem } from '../diffusion/problem';
import { compileConvection, type ConvectionEquation } from './equation';
import { frozenData } from './galerkin';
import { boundTransport } from './hypotheses';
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
    const { mesh } = solution.data;
    return {
      ...assessment,
      solutionNorm: Math.sqrt(assessment.energy + this.reactionEnergy(mesh, solution.u)),
      pictures: () => {
        const pictures = assessment.pictures();
        return { ...pictures, fields: { ...pictures.fields, velocity: this.velocity(mesh) } };
      },
    };
  }

  /** ‖μ₊^½ u_h‖². */
  private reactionEnergy(mesh: Mesh, u: PiecewisePolynomial): number {
    const rule = new TriangleQuadrature(mesh, u.degree);
    const map = new AffineMap(mesh);
    let sum = 0;
    for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
      const { rates } = this.equation.transport[mesh.regions[triangle]];
      if (rates.constants?.[0] === 0) continue;
      const [reaction] = rule.on(triangle, rates).values;
      const area = map.moveTo(triangle).det / 2;
      for (let q = 0; q < rule.n; q++) {
        const value = rule.combine(u.coefficients, triangle * rule.stride, rule.stride, q);
        sum += area * rule.weights[q] * Math.max(reaction[q], 0) * value * value;
      }
    }
    return sum;
  }

  private velocity(mesh: Mesh): PiecewisePolynomial {
    const { transport } = this.equation;
    const degree = transport.every(({ flow }) => flow.constants) ? 0 : 2;
    const field = zeroField(mesh.nTriangles, degree, 2);
    const rule = new TriangleQuadrature(mesh, degree);
    const n = dimension(degree);
    for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
      const { values } = rule.on(triangle, transport[mesh.regions[triangle]].flow);
      for (let d = 0; d < 2; d++) rule.project(values[d], field.coefficients, (2 * triangle + d) * n, n);
    }
    return field;
  }
}
