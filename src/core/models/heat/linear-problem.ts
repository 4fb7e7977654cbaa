import type { Pictures } from '../../adapt/assessment';
import { energyNorms } from '../../data/energy-norm';
import { gradient, integral, normsOf, rootOfSquares } from '../../fem/calculus';
import { standingOf, type Verdict } from '../../frame';
import { mapValues } from '../../map-values';
import type { ForestMesh } from '../../mesh/forest';
import type { Scenario } from '../../scenario';
import type { Fit, Interval, TimeAssessment, Trial, UnsteadyProblem } from '../../time/problem';
import { Totals } from '../../time/totals';
import type { DiscreteData } from '../diffusion/discrete-data';
import type { Evolution } from './evolution';
import type { Level } from './level';
import { RunningBound, type StepBound } from './running-bound';

/** One step, solved and estimated. */
export interface LinearStep<State> {
  after: State;
  data: DiscreteData;
  /** By estimator id. */
  bound(id: string): StepBound;
  /** The energy norm of u_h, as the root of its mean square over the step. */
  size: number;
  /** What the norm of the true error has besides the energy. */
  furtherError?(): number;
  pictures(): Pictures;
}

/** A linear model in time: it keeps the books of its steps' bounds. */
export abstract class LinearProblem<State extends Level> implements UnsteadyProblem<State> {
  /** `check` makes it. */
  evolution!: Evolution;
  protected readonly scenario: Scenario;
  /** That of `estimator.id`, then those of `estimator.others`. */
  private readonly bounds: [id: string, bound: RunningBound][];
  private readonly totals = new Totals<'size' | 'error' | 'further'>();

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    const { id, others } = scenario.estimator;
    this.bounds = [id, ...others].map((each) => [each, new RunningBound()]);
  }

  get breaks(): number[] {
    return this.evolution.breaks;
  }

  abstract countDofs(mesh: ForestMesh): number;
  abstract check(first: ForestMesh): void;
  abstract start(mesh: ForestMesh): Fit<State>;
  abstract step(before: State, mesh: ForestMesh, interval: Interval, onSolved: () => void): LinearStep<State>;

  advance(before: State, mesh: ForestMesh, interval: Interval, onSolved: () => void): Trial<State> {
    const step = this.step(before, mesh, interval, onSolved);
    const { friedrichs } = this.evolution;
    const bound = step.bound(this.scenario.estimator.id);
    const root = Math.sqrt(interval.length);
    return {
      state: step.after,
      solution: step.after.u,
      indicators: bound.indicators.map((eta) => root * eta),
      timeError: root * bound.timeError,
      size: root * step.size,
      // Some digits of u_h, as diffusion and as storage weigh them.
      noise:
        1e-11 *
        root *
        rootOfSquares(normsOf(mesh, step.after.u)) *
        (1 / friedrichs + friedrichs / interval.length),
      accept: () => this.accept(before, step, bound, interval),
    };
  }

  private accept(
    before: State,
    step: LinearStep<State>,
    main: StepBound,
    interval: Interval,
  ): TimeAssessment {
    const { evolution, totals } = this;
    const { mesh, u, initialError } = step.after;
    const root = Math.sqrt(interval.length);
    const [own, ...others] = this.bounds.map(([id, bound], i) =>
      bound.add(i === 0 ? main : step.bound(id), interval.length, initialError),
    );
    const caveats = [...evolution.caveats, ...step.data.caveats];
    const standing = standingOf(caveats);
    const errors = evolution.errors(before, step.after, interval);
    const verdicts = others.map(({ estimate }, i): [string, Verdict] => [
      this.bounds[i + 1][0],
      { estimate, standing, caveats },
    ]);
    return {
      ...own,
      standing,
      caveats,
      remarks: evolution.remarks,
      others: Object.fromEntries(verdicts),
      terms: mapValues(main.terms, (term) => term.map((eta) => root * eta)),
      energy: rootOfSquares(energyNorms(mesh, step.data.conductivity, gradient(mesh, u))) ** 2,
      solutionNorm: totals.add({ size: root * step.size }).size,
      readings: { content: integral(mesh, u), ...own.readings },
      errors: () => errors,
      error() {
        if (!errors) return null;
        const { error, further } = totals.add({
          error: rootOfSquares(errors),
          further: step.furtherError?.() ?? 0,
        });
        return error + further;
      },
      pictures: step.pictures,
    };
  }
}
