import type { Assessment } from '../../adapt/assessment';
import { adaptMesh, type RunOptions, type SteadyProblem } from '../../adapt/mesh-loop';
import { dirichletSides, requireContinuity } from '../../data/dirichlet';
import { energyNorms } from '../../data/energy-norm';
import { energyBound } from '../../estimators/energy-bound';
import { Equilibration } from '../../estimators/equilibration';
import { lowerBound } from '../../estimators/lower-bound';
import { addConstant, areaOf, gradient, integral, rootOfSquares } from '../../fem/calculus';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { fluxAsPolynomial } from '../../fem/raviart-thomas';
import type { Frame, Outcome } from '../../frame';
import { InputError } from '../../input-error';
import { AffineMap } from '../../mesh/affine-map';
import { unreachedTriangle } from '../../mesh/components';
import { NONE, type Mesh } from '../../mesh/mesh';
import type { Scenario } from '../../scenario';
import { countLagrangeDofs, solveLagrange } from '../../schemes/lagrange';
import { faultOfExactSolution } from './check-exact';
import { discretize, type DiscreteData } from './discrete-data';
import { compileEquation, type Equation } from './equation';
import { trueErrors } from './true-error';

export interface Solution {
  data: DiscreteData;
  u: PiecewisePolynomial;
}

export const runDiffusion = (scenario: Scenario, options: RunOptions): Generator<Frame, Outcome> =>
  adaptMesh(scenario, new DiffusionProblem(scenario), options);

export class DiffusionProblem implements SteadyProblem<Solution> {
  readonly equation: Equation;
  private readonly scenario: Scenario;
  /** Why the exact solution is not used. */
  private exactFault: string | null = null;

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    this.equation = compileEquation(scenario);
  }

  countDofs(mesh: Mesh): number {
    return countLagrangeDofs(mesh, this.scenario.scheme.degree);
  }

  check(mesh: Mesh): void {
    const { conditions, exact } = this.equation;
    requireContinuity(mesh, conditions);
    const held = dirichletSides(mesh, conditions).map((side) => Math.floor(side / 3));
    const loose = unreachedTriangle(mesh, held.length > 0 ? held : [0]);
    if (loose !== NONE) {
      const map = new AffineMap(mesh).moveTo(loose);
      const point: [number, number] = [map.x(1 / 3, 1 / 3), map.y(1 / 3, 1 / 3)];
      throw new InputError('mesh', 'the mesh falls into pieces, and one of them has no Dirichlet edge', {
        point,
      });
    }
    this.exactFault = exact && faultOfExactSolution(this.equation, exact, mesh);
  }

  solve(mesh: Mesh): Solution {
    const { degree } = this.scenario.scheme;
    const data = discretize(this.equation, mesh, degree);
    const u = solveLagrange(data, degree);
    if (data.isPureNeumann) addConstant(u, -integral(mesh, u) / areaOf(mesh));
    return { data, u };
  }

  estimate({ data, u }: Solution): Assessment {
    const { mesh, conductivity, source, inflows } = data;
    const { exact } = this.equation;
    const slope = gradient(mesh, u);
    const equilibration = new Equilibration(mesh, conductivity, (side) => inflows.has(side));
    const flux = equilibration.reconstruct({ flux: conductivity.fluxOf(slope), source, inflows }, u.degree);
    const { indicators, terms, caveats } = energyBound(data, u, slope, flux);
    const solutionNorm = rootOfSquares(energyNorms(mesh, conductivity, slope));

    // An estimate that is itself round-off says that u_h is exact, and needs no warning.
    const estimate = rootOfSquares(indicators);
    if (Math.sqrt(equilibration.imbalanceEnergy) > 0.01 * estimate && estimate > 1e-8 * solutionNorm) {
      caveats.push(
        'Round-off in the solution is no longer small beside the estimate, and the bound does not enclose it.',
      );
    }
    const remarks = this.exactFault
      ? [`No true error is shown, since the exact solution does not solve this problem: ${this.exactFault}.`]
      : [];
    return {
      standing: caveats.length > 0 ? 'conditional' : 'guaranteed',
      caveats: [...caveats, ...remarks],
      indicators,
      terms,
      lowerBound: this.scenario.estimator.lowerBound ? this.lowerBound(mesh, slope) : null,
      energy: solutionNorm ** 2,
      solutionNorm,
      solution: u,
      errors: () => (exact && !this.exactFault ? trueErrors(mesh, exact, slope) : null),
      fields: () => ({ solution: u, flux: fluxAsPolynomial(mesh, flux) }),
    };
  }

  /** Two degrees above the scheme's: one more sees too little of the error at a singular corner. */
  private lowerBound(mesh: Mesh, slope: PiecewisePolynomial): number {
    const degree = this.scenario.scheme.degree + 2;
    const { conductivity, source, inflows } = discretize(this.equation, mesh, degree - 1);
    return lowerBound(mesh, conductivity, { flux: conductivity.fluxOf(slope), source, inflows }, degree);
  }
}
