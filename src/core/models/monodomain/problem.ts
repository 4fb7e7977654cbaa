import { sumOf } from '../../arrays';
import { conditionOn } from '../../data/boundary';
import { requireContinuity } from '../../data/continuity';
import { dirichletSides } from '../../data/dirichlet';
import { energyNorms } from '../../data/energy-norm';
import { gradient, normsOf, rootOfSquares } from '../../fem/calculus';
import { dimension } from '../../fem/dubiner';
import { levelLines } from '../../fem/level-lines';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { fluxAsPolynomial } from '../../fem/raviart-thomas';
import { continuousDimension } from '../../fem/space';
import { transfer } from '../../fem/transfer';
import { standingOf } from '../../frame';
import { SolverMemory } from '../../linalg/solver-memory';
import { onceFor } from '../../memo';
import type { ForestMesh } from '../../mesh/forest';
import type { Scenario } from '../../scenario';
import { recordOfIterates, withEstimates, type Estimated, type Snapshot } from '../../time/iterate-record';
import { linearize } from '../../time/linearization';
import type { Fit, Interval, TimeAssessment, Trial, UnsteadyProblem } from '../../time/problem';
import { switchingTimes } from '../../time/time-rule';
import { Totals } from '../../time/totals';
import { compileMonodomain, type Monodomain } from './equation';
import { estimatesOf, type Estimates } from './estimates';
import { History } from './history';
import { newtonSteps, type NewtonStep, type Pair, type StepSystem } from './newton';
import { atGaussPoints, atNodes } from './sampling';
import { startOn } from './start';
import { Tissue } from './tissue';
import { potentialError } from './true-error';

export interface State extends Pair {
  mesh: ForestMesh;
  /** η_IC, and the doubts about it. */
  initial: number;
  caveats: string[];
}

type Iterate = Estimated<NewtonStep, Estimates>;

const UNMET_POTENTIALS =
  'The fixed potentials vary, and v_h may miss them between the nodes. The residual does not see that.';
const CHANGING_CURRENT = 'The boundary current changes within a step, and the bound has no term for that.';

/** ‖K^½∇v‖², and the norm of v over a step of this length in the space of the test functions. */
function sizesOf(
  { mesh, conductivity }: Tissue,
  v: PiecewisePolynomial,
  length: number,
): { energy: number; size: number } {
  const energy = rootOfSquares(energyNorms(mesh, conductivity, gradient(mesh, v))) ** 2;
  return { energy, size: Math.sqrt(length * (energy + rootOfSquares(normsOf(mesh, v)) ** 2)) };
}

function excitedShare({ points: { areas } }: Tissue, { degree, coefficients }: PiecewisePolynomial): number {
  const excited = areas.reduce(
    (sum, area, triangle) => sum + (coefficients[dimension(degree) * triangle] > 1 / 2 ? area : 0),
    0,
  );
  return excited / sumOf(areas);
}

export class MonodomainProblem implements UnsteadyProblem<State> {
  breaks: number[] = [];
  readonly memory = new SolverMemory();
  private readonly scenario: Scenario;
  private readonly equation: Monodomain;
  private readonly tissueOn = onceFor(
    (mesh: ForestMesh) => new Tissue(this.equation, mesh, this.scenario.scheme.degree),
  );
  private readonly totals = new Totals<'flux' | 'current' | 'recovery' | 'size' | 'error'>();
  private readonly caveats: string[] = [];

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    this.equation = compileMonodomain(scenario);
  }

  countDofs(mesh: ForestMesh): number {
    return continuousDimension(mesh, this.scenario.scheme.degree);
  }

  check(mesh: ForestMesh): void {
    const { conditions, source, stimuli } = this.equation;
    requireContinuity(mesh, conditions);
    if (
      dirichletSides(mesh, conditions).some((side) => !conditionOn(mesh, conditions, side).formula.constants)
    )
      this.caveats.push(UNMET_POTENTIALS);
    const formulas = [...source, ...conditions.flat().map(({ formula }) => formula)];
    const times = [
      ...switchingTimes(formulas, this.scenario.time!.end),
      ...stimuli.flatMap(({ from, to }) => [from, to]),
    ];
    this.breaks.push(...times.toSorted((a, b) => a - b));
  }

  start(mesh: ForestMesh): Fit<State> {
    const { v, w, misses, caveats } = startOn(this.tissueOn(mesh));
    const state = { mesh, v, w, initial: rootOfSquares(misses), caveats };
    return {
      state,
      solution: v,
      indicators: misses,
      size: Math.hypot(...[v, w].map((field) => rootOfSquares(normsOf(mesh, field)))),
    };
  }

  /** The endless iteration of a step. */
  iterate(
    state: State,
    mesh: ForestMesh,
    interval: Interval,
  ): { system: StepSystem; history: History; iterates: Iterable<Iterate> } {
    const { scheme, model } = this.scenario;
    const tissue = this.tissueOn(mesh);
    const system: StepSystem = {
      ...tissue.dataOver(interval),
      tissue,
      interval,
      sampling: (model.options!.current === 'interpolated' ? atNodes : atGaussPoints)(scheme.degree),
      before: { v: transfer(state.v, state.mesh, mesh), w: transfer(state.w, state.mesh, mesh) },
    };
    const history = new History(system, state);
    const iterates = withEstimates(
      newtonSteps(system, this.memory),
      (step) => estimatesOf(system, history, step),
      ({ parts }) => ({
        linearization: parts.linearization,
        discretization: Math.SQRT2 * Math.hypot(parts.discretization, parts.time),
      }),
    );
    return { system, history, iterates };
  }

  advance(state: State, mesh: ForestMesh, interval: Interval, onSolved: () => void): Trial<State> {
    const { system, history, iterates } = this.iterate(state, mesh, interval);
    const kept = linearize(iterates, this.scenario.nonlinear!, 'Newton’s method');
    onSolved();
    const last = kept.at(-1)!.iterate;
    const { v, w } = last.reached;
    const { split, parts } = last.estimates();
    const { size } = sizesOf(system.tissue, v, interval.length);
    return {
      state: { ...state, mesh, v, w },
      solution: v,
      indicators: split.discretization,
      size,
      timeError: parts.time,
      accept: () => {
        const snapshots = kept.map(({ iteration, iterate }) =>
          this.snapshotOf(state, system, iterate, iteration),
        );
        this.totals.add({ ...last.estimates().components, size });
        return this.assess(system, history, last, snapshots);
      },
    };
  }

  release(): void {
    this.memory.release();
  }

  private snapshotOf(state: State, system: StepSystem, iterate: Iterate, iteration: number): Snapshot {
    const { v } = iterate.reached;
    const { components: own, terms, split, parts } = iterate.estimates();
    const { energy, size } = sizesOf(system.tissue, v, system.interval.length);
    const components = { ...this.totals.with(own), initial: state.initial };
    const caveats = [
      ...this.caveats,
      ...state.caveats,
      ...system.data.caveats,
      ...(system.inflowChange > 0 ? [CHANGING_CURRENT] : []),
    ];
    return {
      numbers: {
        iteration,
        estimate: Math.hypot(...Object.values(components)),
        standing: standingOf(caveats),
        caveats,
        components,
        parts,
        energy,
        solutionNorm: this.totals.with({ size }).size,
      },
      solution: v,
      indicators: split.discretization,
      terms: { ...terms, ...split },
    };
  }

  private assess(
    { tissue, interval }: StepSystem,
    history: History,
    last: Iterate,
    snapshots: Snapshot[],
  ): TimeAssessment {
    const { equation } = this;
    const { mesh } = tissue;
    const { v, w } = last.reached;
    return {
      ...recordOfIterates(snapshots, mesh, this.scenario.probes),
      readings: {
        excited: excitedShare(tissue, v),
        ...(equation.exact && {
          'potential-error': this.totals.add({ error: potentialError(equation, history, v, interval) }).error,
        }),
      },
      errors: () => null,
      error: () => null,
      pictures: () => ({
        fields: { solution: v, recovery: w, flux: fluxAsPolynomial(mesh, last.estimates().sigma) },
        lines: { front: levelLines(mesh, last.unknowns, 1 / 2) },
      }),
    };
  }
}
