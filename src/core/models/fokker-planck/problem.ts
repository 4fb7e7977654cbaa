import { greatestOf, leastOf, sumOf } from '../../arrays';
import { project } from '../../data/projection';
import { levelLines } from '../../fem/level-lines';
import { asPolynomial } from '../../fem/space';
import { dot } from '../../fem/table';
import { SolverMemory } from '../../linalg/solver-memory';
import { once, onceFor } from '../../memo';
import type { ForestMesh } from '../../mesh/forest';
import type { Scenario } from '../../scenario';
import { recordOfIterates, withEstimates, type Snapshot } from '../../time/iterate-record';
import { linearize } from '../../time/linearization';
import {
  Diverged,
  type Fit,
  type Interval,
  type TimeAssessment,
  type Trial,
  type UnsteadyProblem,
} from '../../time/problem';
import { marginOf, switchingTimes, throughout } from '../../time/time-rule';
import { initialDensity, initialMisses, movedDensity } from './densities';
import { compileFokkerPlanck, type Equation } from './equation';
import { fluxErrors, splitOf } from './estimates';
import { schemeFlux } from './fluxes';
import { roughData, UNMET_DENSITIES } from './hypotheses';
import { asSquares, judge, type Iterate, type State } from './judge';
import { lumpedSpace, type LumpedSpace } from './lumped-space';
import { newtonSteps, type StepSystem } from './newton';
import { fixedDensities, meetsFixedDensities, suppliesOf, supplyFormulas, type Supplies } from './step-data';

/** What is kept of a mesh. The supplies stay only if they are steady. */
interface Known {
  space: LumpedSpace;
  caveats?: string[];
  supplies?: Supplies;
  start?: Fit<State>;
}

export class FokkerPlanckProblem implements UnsteadyProblem<State> {
  breaks: number[] = [];
  readonly memory = new SolverMemory();
  private readonly scenario: Scenario;
  private readonly equation: Equation;
  private readonly on = onceFor((mesh: ForestMesh): Known => ({ space: lumpedSpace(this.equation, mesh) }));
  private fluxError = 0;

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    this.equation = compileFokkerPlanck(scenario);
  }

  countDofs(mesh: ForestMesh): number {
    return mesh.nVertices;
  }

  check(mesh: ForestMesh): void {
    const { equation } = this;
    equation.laws.check(greatestOf(this.start(mesh).state.u));
    const formulas = [
      ...supplyFormulas(equation),
      ...equation.conditions.flat().map(({ formula }) => formula),
    ];
    this.breaks.push(...switchingTimes(formulas, this.scenario.time!.end));
  }

  start(mesh: ForestMesh): Fit<State> {
    return (this.on(mesh).start ??= this.fitInitialValue(mesh));
  }

  private fitInitialValue(mesh: ForestMesh): Fit<State> {
    const { equation } = this;
    const { space } = this.on(mesh);
    const u = initialDensity(space, equation.initial, this.scenario.model.options!.start === 'nodal');
    for (const [a, value] of fixedDensities(equation, space, 0)) u[a] = value;
    const solution = asPolynomial(space, u);
    const misses = initialMisses(space, equation.initial, solution);
    const sums = { flux: 0, initial: sumOf(misses), oscillation: 0, peak: 0, coarsening: 0, size: 0 };
    return {
      state: { mesh, u, solution, sums },
      solution,
      indicators: asSquares(misses),
      size: dot(space.masses, u),
    };
  }

  /** The step's equations, and how far a change of mesh has moved the density that they start from. */
  systemOf(state: State, mesh: ForestMesh, interval: Interval): StepSystem & { moved: number } {
    const { equation } = this;
    const known = this.on(mesh);
    const { space } = known;
    if (!known.supplies || supplyFormulas(equation).some(({ isUnsteady }) => isUnsteady))
      known.supplies = suppliesOf(equation, space, interval);
    const fixed = fixedDensities(equation, space, interval.to);
    const { u, moved } =
      mesh === state.mesh
        ? { u: state.u, moved: 0 }
        : movedDensity(state.solution, state.mesh, space, fixed.keys());
    return {
      laws: equation.laws,
      space,
      supplies: known.supplies,
      fixed,
      before: u,
      length: interval.length,
      moved,
    };
  }

  advance(state: State, mesh: ForestMesh, interval: Interval, onSolved: () => void): Trial<State> {
    const system = this.systemOf(state, mesh, interval);
    const settings = this.scenario.nonlinear!;
    const iterates = linearize(
      withEstimates(
        newtonSteps(system, this.memory),
        (step) => splitOf(system, step),
        (split) => ({
          linearization: sumOf(split.linearization),
          discretization: sumOf(split.discretization),
        }),
      ),
      settings,
      'Newton’s method',
      ({ u, linearization, discretization }) =>
        linearization <= settings.share * discretization &&
        !(system.laws.isSingular && leastOf(u) < -settings.tolerance),
    );
    onSolved();
    const step = {
      equation: this.equation,
      end: this.scenario.time!.end,
      past: state.sums,
      system,
      interval,
    };
    const judged = iterates.map(({ iteration, iterate }) =>
      once(() => judge(step, iterate, iteration, this.caveatsOf(system, interval, iterate.u))),
    );
    const { snapshot, ...trial } = judged.at(-1)!();
    if (!Number.isFinite(snapshot.numbers.estimate))
      throw new Diverged('the laws were not finite between the vertices');
    const snapshots = (): Snapshot[] => judged.map((each) => each().snapshot);
    return { ...trial, accept: () => this.assess(system, interval, iterates.at(-1)!.iterate, snapshots()) };
  }

  release(): void {
    this.memory.release();
  }

  private caveatsOf(system: StepSystem, interval: Interval, u: Float64Array): string[] {
    const { space } = system;
    const { mesh } = space;
    const { equation } = this;
    const margin = marginOf(interval);
    const rough = equation.extraction.some(({ isUnsteady }) => isUnsteady)
      ? throughout(equation.extraction, interval.from + margin, interval.to - margin, () =>
          roughData(equation, mesh),
        )
      : (this.on(mesh).caveats ??= roughData(equation, mesh));
    const initial =
      interval.from === 0 ? project(mesh, equation.initial, 2).doubts.caveats('The initial density') : [];
    const caveats = [...new Set([...rough, ...initial, ...system.supplies.caveats])];
    if (!meetsFixedDensities(equation, space, interval, system.before, u)) caveats.push(UNMET_DENSITIES);
    return caveats;
  }

  private assess(
    system: StepSystem,
    interval: Interval,
    iterate: Iterate,
    snapshots: Snapshot[],
  ): TimeAssessment {
    const { laws, space } = system;
    const { mesh, masses, potential } = space;
    const { u, reached } = iterate;
    const { exactFlux } = this.equation;
    const errors = exactFlux && fluxErrors(exactFlux, system, interval, u);
    if (errors) this.fluxError += sumOf(errors);
    return {
      ...recordOfIterates(snapshots, mesh, this.scenario.probes),
      readings: {
        'free-energy': dot(
          masses,
          laws.entropies(reached).map((entropy, a) => entropy + u[a] * potential[a]),
        ),
        mass: dot(masses, u),
        least: leastOf(u),
        ...(errors && { 'flux-error': this.fluxError }),
      },
      errors: () => errors && asSquares(errors),
      error: () => null,
      pictures: () => ({
        fields: {
          solution: snapshots.at(-1)!.solution,
          'raw-flux': schemeFlux(space, reached),
          flux: iterate.estimates().conservative.repaired,
        },
        lines: { front: levelLines(mesh, u, greatestOf(u) / 100) },
      }),
    };
  }
}
