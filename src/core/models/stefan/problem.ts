import { requireContinuity } from '../../data/continuity';
import { dirichletSides } from '../../data/dirichlet';
import { rootOfSquares } from '../../fem/calculus';
import { asPolynomial } from '../../fem/space';
import { InputError } from '../../input-error';
import { grouped, limits } from '../../limits';
import { SolverMemory } from '../../linalg/solver-memory';
import { onceFor } from '../../memo';
import type { ForestMesh } from '../../mesh/forest';
import type { Scenario } from '../../scenario';
import type { Fit, Interval, Trial, UnsteadyProblem } from '../../time/problem';
import { setTime, switchingTimes } from '../../time/time-rule';
import { faultAtStart, remarksOnExact } from '../diffusion/check-exact';
import { assess, spaceIndicators } from './assessment';
import { Ledger } from './bounds';
import { GREATEST_EPSILON, type StefanOptions } from './declaration';
import { compileStefan, type StefanEquation } from './equation';
import { startOn, type Start } from './initial';
import { Law } from './law';
import { Measures } from './measures';
import { solveSlab, type Numbered } from './newton';
import type { Level } from './pieces';
import { slabOf } from './slab';
import { DualNorms, FINE_GROWTH } from './true-errors';
import { Volumes } from './volumes';

export interface State {
  level: Level;
  /** The regularization with which the next step starts. */
  epsilon: number;
  start: Start;
}

/** The energy bound holds exp(T). */
const LONGEST_ENERGY_RUN = 500;
/** The shares of the whole run at which the boundary temperature is checked for jumps. */
const CHECKED_AT = [0, 0.382, 1];

const ON_TRUST =
  'The exact solution is taken on trust. Nothing checks that it meets the Stefan condition on its front.';

/** The two-phase Stefan problem on vertex-centred volumes (Di Pietro, Vohralík and Yousef 2015). */
export class StefanProblem implements UnsteadyProblem<State> {
  breaks: number[] = [];
  private readonly scenario: Scenario;
  private readonly options: StefanOptions;
  private readonly equation: StefanEquation;
  private readonly memories = { newton: new SolverMemory(), poisson: new SolverMemory() };
  private readonly volumesOf = onceFor(
    (mesh: ForestMesh) => new Volumes(mesh, this.equation, this.memories.poisson),
  );
  private readonly dualNorms: DualNorms | null;
  private readonly measures: Measures;
  private ledger?: Ledger;
  private remarks: string[] = [];

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    this.options = scenario.model.options as StefanOptions;
    this.equation = compileStefan(scenario);
    this.dualNorms = this.options.trueError === 'computed' ? new DualNorms() : null;
    this.measures = new Measures(scenario.estimator.id, this.dualNorms);
  }

  countDofs(mesh: ForestMesh): number {
    return mesh.nVertices;
  }

  check(mesh: ForestMesh): void {
    const { adapt, estimator, time } = this.scenario;
    const { conditions, temperatures, source, inflows } = this.equation;
    if (this.options.leastBalance > this.options.greatestBalance)
      throw new InputError(
        'model.options.leastBalance',
        'must not exceed the share at which a step is halved',
      );
    if ([estimator.id, ...estimator.others].includes('energy') && time!.end > LONGEST_ENERGY_RUN)
      throw new InputError(
        'time.end',
        `the energy bound grows like exp(t), so it must not exceed ${LONGEST_ENERGY_RUN}`,
      );
    const most = Math.max(mesh.nVertices, adapt.marking === 'none' ? 0 : adapt.maxDofs);
    if (this.dualNorms && FINE_GROWTH * most > limits.unknowns)
      throw new InputError(
        'model.options.trueError',
        `takes ${FINE_GROWTH} times the unknowns, so it allows at most ${grouped(limits.unknowns / FINE_GROWTH)}`,
      );
    if (dirichletSides(mesh, conditions).length === 0)
      throw new InputError(
        'model.boundary',
        'fix the temperature on at least one edge: the norms of the bounds need that',
      );
    for (const share of CHECKED_AT) {
      setTime(temperatures, share * time!.end);
      requireContinuity(mesh, conditions);
    }
    const { exact, initial } = this.equation;
    const fault = exact && faultAtStart(initial, exact, mesh);
    if (fault) this.equation.exact = null;
    if (exact) this.remarks = fault ? remarksOnExact(fault) : [ON_TRUST];
    this.breaks = switchingTimes([...source, ...temperatures, ...inflows], time!.end);
  }

  start(mesh: ForestMesh): Fit<State> {
    const { latent, epsilon, start: kept } = this.options;
    const start = startOn(
      this.volumesOf(mesh),
      this.equation,
      kept === 'temperature' ? new Law(latent, epsilon) : null,
    );
    const { level, indicators, size } = start;
    return {
      state: { level, epsilon, start },
      solution: level.field,
      indicators,
      size,
    };
  }

  /** The Newton iterates of a step, through all its values of ε. */
  iterates({ level, epsilon }: State, mesh: ForestMesh, interval: Interval): Numbered[] {
    const slab = slabOf(
      this.equation,
      this.volumesOf(mesh),
      level,
      interval,
      this.breaks.includes(interval.to),
    );
    return solveSlab(slab, epsilon, this.scenario.nonlinear!, this.options, this.memories.newton);
  }

  advance(before: State, mesh: ForestMesh, interval: Interval, onSolved: () => void): Trial<State> {
    const { scenario, options } = this;
    const all = this.iterates(before, mesh, interval);
    onSolved();
    const { iterate } = all.at(-1)!;
    const { slab, values, law } = iterate;
    const level = { mesh, values, field: asPolynomial(slab.volumes.space, values) };
    const epsilon =
      options.regularization === 'fixed' ? law.epsilon : Math.min(2 * law.epsilon, GREATEST_EPSILON);
    const indicators = spaceIndicators(iterate);
    const timeError = rootOfSquares(iterate.estimates.terms.time) + slab.loads.inTime;
    // Errors that Newton's method would take for zero are not balanced.
    const spaceError = Math.max(rootOfSquares(indicators), scenario.nonlinear!.tolerance);
    const mayGrow = timeError < options.leastBalance * spaceError;
    return {
      state: { level, epsilon, start: before.start },
      solution: level.field,
      indicators,
      size: iterate.size,
      timeError,
      advice: timeError > options.greatestBalance * spaceError ? 'shorten' : mayGrow ? 'lengthen' : 'keep',
      accept: () => ({
        ...assess(
          all,
          (this.ledger ??= new Ledger(scenario.estimator, before.start)),
          this.measures,
          scenario.probes,
        ),
        remarks: this.remarks,
      }),
    };
  }

  release(): void {
    for (const memory of [...Object.values(this.memories), this.dualNorms?.memory]) memory?.release();
  }
}
