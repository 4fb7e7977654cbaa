import type { Assessment } from '../../adapt/assessment';
import type { SteadyProblem } from '../../adapt/mesh-loop';
import { requireContinuity } from '../../data/continuity';
import { dirichletSides } from '../../data/dirichlet';
import { energyNorms } from '../../data/energy-norm';
import type { Estimator, Solution } from '../../estimators/estimator';
import { lowerBound } from '../../estimators/lower-bound';
import { addConstant, areaOf, gradient, integral, rootOfSquares } from '../../fem/calculus';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { InputError } from '../../input-error';
import { AffineMap } from '../../mesh/affine-map';
import { unreachedTriangle } from '../../mesh/components';
import { NONE, triangleOf, type Mesh } from '../../mesh/mesh';
import type { Scenario } from '../../scenario';
import type { Scheme } from '../../schemes/scheme';
import { faultOfExactSolution, remarksOnExact } from './check-exact';
import { discretize } from './discrete-data';
import { compileEquation, type Equation } from './equation';
import { trueErrors } from './true-error';

export class DiffusionProblem implements SteadyProblem<Solution> {
  readonly equation: Equation;
  protected readonly scenario: Scenario;
  protected readonly scheme: Scheme;
  /** That of `estimator.id`, then those of `estimator.others`. */
  private readonly estimators: Estimator[];
  /** Why the exact solution is not used. */
  private exactFault: string | null = null;

  constructor(
    scenario: Scenario,
    scheme: Scheme,
    estimators: Estimator[],
    equation = compileEquation(scenario),
  ) {
    this.scenario = scenario;
    this.scheme = scheme;
    this.estimators = estimators;
    this.equation = equation;
  }

  countDofs(mesh: Mesh): number {
    return this.scheme.countDofs(mesh, this.scenario.scheme);
  }

  check(mesh: Mesh): void {
    const { conditions, exact } = this.equation;
    requireContinuity(mesh, conditions);
    const held = dirichletSides(mesh, conditions).map((side) => triangleOf(side));
    const loose = unreachedTriangle(mesh, held.length > 0 ? held : [0]);
    if (loose !== NONE) {
      const map = new AffineMap(mesh).moveTo(loose);
      const point = map.barycentre();
      throw new InputError('mesh', 'the mesh falls into pieces, and one of them has no Dirichlet edge', {
        point,
      });
    }
    this.exactFault = exact && faultOfExactSolution(this.equation, exact, mesh);
  }

  solve(mesh: Mesh): Solution {
    const { equation } = this;
    const settings = this.scenario.scheme;
    const data = discretize(equation, mesh, Math.max(1, settings.degree));
    const approximation = this.scheme.solve(data, settings, equation);
    const { u, cellValues } = approximation;
    if (data.isPureNeumann) {
      const mean = integral(mesh, u) / areaOf(mesh);
      for (const field of cellValues ? [u, cellValues] : [u]) addConstant(field, -mean);
    }
    return { ...approximation, equation, data, settings, gradient: gradient(mesh, u) };
  }

  estimate(solution: Solution): Assessment {
    const { u, cellValues, gradient: slope } = solution;
    const { mesh, conductivity } = solution.data;
    const { exact } = this.equation;
    const { estimator } = this.scenario;
    const [main, ...others] = this.estimators.map((estimate) => estimate(solution));
    const { measure } = this.estimators[0];
    const energy = rootOfSquares(energyNorms(mesh, conductivity, slope)) ** 2;
    return {
      ...main,
      caveats: [...main.caveats, ...remarksOnExact(this.exactFault)],
      others: Object.fromEntries(
        others.map(({ indicators, standing, caveats }, i) => [
          estimator.others[i],
          { estimate: rootOfSquares(indicators), standing, caveats },
        ]),
      ),
      lowerBound: estimator.lowerBound ? this.lowerBound(mesh, slope) : null,
      energy,
      solutionNorm: measure?.size(solution) ?? Math.sqrt(energy + (this.lowerOrderEnergy?.(solution) ?? 0)),
      solution: u,
      errors: () =>
        exact && !this.exactFault
          ? (measure?.errors(solution, exact) ?? trueErrors(mesh, exact, slope, u))
          : null,
      pictures: () => {
        const { fields, meshes } = main.pictures();
        return {
          fields: { solution: cellValues ?? u, 'raw-flux': conductivity.fluxOf(slope), ...fields },
          ...(meshes && { meshes }),
          ...(solution.controlVolumes && { lines: { volumes: solution.controlVolumes() } }),
        };
      },
    };
  }

  /** What the square of the model's norm of u_h has beside ‖K^½∇u_h‖². */
  protected lowerOrderEnergy?(solution: Solution): number;

  /** Two degrees above the scheme's: one more sees too little of the error at a singular corner. */
  private lowerBound(mesh: Mesh, slope: PiecewisePolynomial): number {
    const degree = this.scenario.scheme.degree + 2;
    const { conductivity, source, inflows } = discretize(this.equation, mesh, degree - 1);
    return lowerBound(mesh, conductivity, { flux: conductivity.fluxOf(slope), source, inflows }, degree);
  }
}
