// What the linear models in time share: their data, their constants, the initial value and the true error.
import { requireContinuity } from '../../data/continuity';
import { distancesFrom } from '../../data/distance';
import { project } from '../../data/projection';
import { TypedData } from '../../data/typed-data';
import { friedrichsConstant, neumannTraceConstant } from '../../estimators/friedrichs';
import { gradient, normsOf, rootOfSquares } from '../../fem/calculus';
import { blend, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { gatherNorms, transfer } from '../../fem/transfer';
import { constant } from '../../formula/algebra';
import { differentiate } from '../../formula/differentiate';
import { Formula } from '../../formula/formula';
import { InputError } from '../../input-error';
import { unreachedTriangle } from '../../mesh/components';
import { overlay, type ForestMesh } from '../../mesh/forest';
import { NONE } from '../../mesh/mesh';
import type { Scenario } from '../../scenario';
import { DirichletLifting, type Lifting } from '../../time/dirichlet-lifting';
import type { Fit, Interval } from '../../time/problem';
import { boundaryFormulas, dataOver, type StepData } from '../../time/step-data';
import { setTime, switchingTimes, timeRule, gaussInTime, type TimeRule } from '../../time/time-rule';
import { faultAtStart, faultInTime, faultOfExactSolution, remarksOnExact } from '../diffusion/check-exact';
import type { DiscreteData } from '../diffusion/discrete-data';
import type { Equation } from '../diffusion/equation';
import { trueErrors } from '../diffusion/true-error';
import { type InitialProjection } from './initial-value';
import { potentialWithMeans, type Level } from './level';

/** Shares of the run at which the data are checked. No symmetry of them is likely to share the inner ones. */
const CHECKED = [0.137, 0.582, 1];
const AT_START: Interval = { from: 0, to: 0, length: 0 };

export class Evolution {
  readonly equation: Equation;
  readonly breaks: number[];
  /** ‖v‖ ≤ friedrichs ‖K^½∇v‖, and likewise on the Neumann sides. Without a Dirichlet side, v has zero mean. */
  readonly friedrichs: number;
  readonly trace: number;
  /** On the first mesh. */
  readonly first: DiscreteData;
  /** ∂u/∂t of the exact solution. Null if there is none, or if it does not solve the problem. */
  readonly exactRate: Formula | null;
  /** On the initial value, and on the exact solution. */
  readonly caveats = new Set<string>();
  readonly remarks: string[];
  private readonly lifting: DirichletLifting;
  readonly initial: Formula[];
  private readonly degree: number;
  private steady?: StepData;

  /** It refuses data that make no sense on the first mesh. `coefficients` are further formulas that may depend on t. */
  constructor(scenario: Scenario, equation: Equation, first: ForestMesh, coefficients: Formula[] = []) {
    const typed = new TypedData(scenario);
    const { end } = scenario.time!;
    this.equation = equation;
    this.degree = Math.max(1, scenario.scheme.degree);
    this.initial = typed
      .byRegion('initial')
      .map(({ terms, field }) => new Formula(terms ?? [typed.exact!], field));
    const unsteady = equation.conductivity.find(({ isUnsteady }) => isUnsteady);
    if (unsteady)
      throw new InputError(unsteady.field, 'must not depend on t, since the error is measured by it');
    if (unreachedTriangle(first, [0]) !== NONE) throw new InputError('mesh', 'the mesh falls into pieces');

    const { exact } = equation;
    let fault: string | null = null;
    for (const share of [0, ...CHECKED]) {
      setTime([...this.data, ...this.exactFormulas], share * end);
      requireContinuity(first, equation.conditions);
      if (exact && share > 0) fault ??= faultOfExactSolution(equation, exact, first);
    }
    const solution = typed.exact && new Formula([typed.exact], 'model.exact');
    if (solution) fault ??= faultAtStart(this.initial, solution, first) ?? faultInTime(solution, first, end);
    this.remarks = remarksOnExact(fault);
    this.exactRate =
      typed.exact && !fault ? new Formula([differentiate(typed.exact, 't')], 'model.exact') : null;
    this.breaks = switchingTimes([...this.data, ...coefficients], end);

    const { data } = dataOver(equation, first, { from: 0, to: end, length: end }, this.degree);
    this.first = data;
    this.friedrichs = friedrichsConstant(first, first.roots, data);
    this.trace = neumannTraceConstant(data, this.friedrichs);
    this.lifting = new DirichletLifting(data);
  }

  private get data(): Formula[] {
    return [...this.equation.source, ...this.equation.conditions.flat().map(({ formula }) => formula)];
  }

  private get exactFormulas(): Formula[] {
    return Object.values(this.equation.exact ?? {}).flat();
  }

  dataOver(mesh: ForestMesh, interval: Interval): StepData {
    const { equation } = this;
    const isSteady = ![...equation.source, ...boundaryFormulas(equation, false)].some(
      ({ isUnsteady }) => isUnsteady,
    );
    if (!isSteady || this.steady?.data.mesh !== mesh)
      this.steady = dataOver(equation, mesh, interval, this.degree);
    setTime(boundaryFormulas(equation, true), interval.to);
    return this.steady;
  }

  /** The indicators and the size are over √2, as the initial error is in the energy bound. */
  fit(mesh: ForestMesh, projection: InitialProjection, degree: number, isContinuous: boolean): Fit<Level> {
    const { data } = dataOver(
      { ...this.equation, ...withoutLoads(this.equation) },
      mesh,
      AT_START,
      this.degree,
    );
    const given = project(mesh, this.initial, Math.max(3, degree + 1));
    for (const caveat of given.doubts.caveats('The initial value')) this.caveats.add(caveat);
    const u = projection(data, given, degree);
    const s = isContinuous ? u : potentialWithMeans(data, u);
    const misfits = distancesFrom(mesh, given, s);
    return {
      state: { mesh, u, s, initialError: rootOfSquares(misfits) + this.lifting.atStart(mesh, s) },
      solution: u,
      indicators: misfits.map((misfit) => misfit / Math.SQRT2),
      size: rootOfSquares(normsOf(mesh, u)) / Math.SQRT2,
    };
  }

  liftingOver(before: Level, { mesh, s }: Level, interval: Interval): Lifting {
    const common = overlay(mesh, before.mesh);
    const lifting = this.lifting.over(
      common,
      transfer(before.s, before.mesh, common),
      transfer(s, mesh, common),
      interval,
    );
    return { ...lifting, slopes: gatherNorms(lifting.slopes, common, mesh) };
  }

  /** A rule for the true error of a step, which varies in time even where u does not. */
  errorRule(mesh: ForestMesh, interval: Interval): TimeRule['nodes'] {
    const { nodes } = timeRule(this.equation.exact!.state, mesh, interval);
    return nodes.length > 1 ? nodes : gaussInTime(interval);
  }

  /** The energy norm of u − u_h over the step, on each new triangle. */
  errors(before: Level, { mesh, u }: Level, interval: Interval): Float64Array | null {
    const { exact } = this.equation;
    if (!exact || !this.exactRate) return null;
    const common = overlay(mesh, before.mesh);
    const ends: PiecewisePolynomial[] = [transfer(before.u, before.mesh, common), transfer(u, mesh, common)];
    const squares = new Float64Array(common.nTriangles);
    for (const { time, share, weight } of this.errorRule(mesh, interval)) {
      setTime(exact.gradient, time);
      const then = blend([1 - share, ends[0]], [share, ends[1]]);
      // A copy, so that nothing is remembered from another time.
      const errors = trueErrors(common, { ...exact }, gradient(common, then), then);
      errors.forEach((error, triangle) => (squares[triangle] += interval.length * weight * error ** 2));
    }
    return gatherNorms(squares.map(Math.sqrt), common, mesh);
  }
}

const ZERO = new Formula([constant(0)], 'model');

/** Sources and inflows need not be finite at t = 0. */
const withoutLoads = ({ source, conditions }: Equation): Pick<Equation, 'source' | 'conditions'> => ({
  source: source.map(() => ZERO),
  conditions: conditions.map((row) =>
    row.map((each) => (each.kind === 'dirichlet' ? each : { ...each, formula: ZERO })),
  ),
});
