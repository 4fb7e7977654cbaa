import { asPolynomial } from '../../fem/space';
import type { Step, Verdict } from '../../frame';
import { overlay, type ForestMesh } from '../../mesh/forest';
import type { Scenario } from '../../scenario';
import type { Fit, Interval, TimeAssessment, Trial, UnsteadyProblem } from '../../time/problem';
import { switchingTimes } from '../../time/time-rule';
import { booked, energyOf, readingsOf } from './budgets';
import { clockedData } from './equation';
import { remarksOn } from './gradient-estimator';
import { picturesOf } from './pictures';
import { remap } from './remap';
import type { Past, Simulation, Solved } from './simulation';
import { soluteDensities } from './solute';
import { startOn, type Level } from './start';
import { Traces } from './traces';

export interface SolvedStep extends Solved {
  before: Level;
  past: Past;
  after: Level;
  /** The overlay of their meshes. */
  common: ForestMesh;
  interval: Interval;
}

/** What an estimator says of a step. Norms are over the step. */
export interface StepEstimate extends Pick<Trial<Level>, 'indicators' | 'timeError' | 'size'> {
  accept(): Verdict &
    Pick<Step, 'components' | 'parts' | 'solutionNorm'> &
    Pick<TimeAssessment, 'terms' | 'errors' | 'error' | 'iterations' | 'iterates' | 'iteratePictures'>;
}

export interface StepEstimator {
  check?(first: ForestMesh): void;
  over(step: SolvedStep): StepEstimate;
}

export class UnsteadyGroundwater implements UnsteadyProblem<Level> {
  breaks: number[] = [];
  readonly solutionField: string;
  private readonly scenario: Scenario;
  private readonly simulation: Simulation;
  private readonly traces = new Traces();
  /** That of `estimator.id`, then those of `estimator.others`. */
  private readonly estimators: [id: string, StepEstimator][];

  constructor(scenario: Scenario, simulation: Simulation, estimators: [string, StepEstimator][]) {
    this.scenario = scenario;
    this.simulation = simulation;
    this.estimators = estimators;
    this.solutionField = simulation.equation.watched;
  }

  countDofs(mesh: ForestMesh): number {
    return this.simulation.countDofs(mesh);
  }

  check(first: ForestMesh): void {
    this.breaks = switchingTimes(clockedData(this.simulation.equation), this.scenario.time!.end);
    for (const [, estimator] of this.estimators) estimator.check?.(first);
  }

  start(mesh: ForestMesh): Fit<Level> {
    return startOn(this.simulation, mesh);
  }

  advance(before: Level, mesh: ForestMesh, interval: Interval, onSolved: () => void): Trial<Level> {
    const { simulation } = this;
    const { equation } = simulation;
    const cells = simulation.cellsOf(mesh);
    const common = overlay(mesh, before.mesh);
    const [solute, ...water] = remap([before.solute, ...before.water], before.mesh, mesh, common);
    const past = { solute, water, heads: this.headsOn(mesh, common, before) };
    const solved = simulation.solve(cells, interval, past);
    onSolved();

    const { flow, transport } = solved;
    const after: Level = {
      mesh,
      heads: flow.values,
      water: flow.layers.map((layer) => layer.water),
      solute: transport
        ? soluteDensities(equation, cells, transport.carrier.water, cells.spread(transport.balanced.values))
        : solute,
      solution: asPolynomial(cells.space, solved.values),
      books: booked(before.books, solved, interval.length),
    };
    const step = { ...solved, before, past, after, common, interval };
    const [[, main], ...others] = this.estimators;
    const estimate = main.over(step);
    const verdictOf = (estimator: StepEstimator): Verdict => {
      const own = estimator.over(step).accept();
      return { estimate: own.estimate, standing: own.standing, caveats: own.caveats };
    };
    return {
      ...estimate,
      state: after,
      solution: after.solution,
      accept: () => ({
        ...estimate.accept(),
        remarks: remarksOn(equation),
        others: Object.fromEntries(others.map(([id, estimator]) => [id, verdictOf(estimator)])),
        energy: energyOf(solved),
        readings: readingsOf(equation, solved, after.books, false),
        pictures: () =>
          picturesOf(equation, solved, (velocity) =>
            this.traces.of(cells, mesh, velocity, solved.supplies.rates),
          ),
      }),
    };
  }

  /** The first guess. The overlay has the vertices of the mesh first. */
  private headsOn({ nVertices }: ForestMesh, common: ForestMesh, before: Level): Float64Array {
    const cells = this.simulation.cellsOf(before.mesh);
    const old = before.water.map((_, layer) =>
      cells.spread(before.heads.subarray(layer * before.mesh.nVertices)),
    );
    const heads = new Float64Array(old.length * nVertices);
    remap(old, before.mesh, common, common).forEach((atCorners, layer) => {
      for (let k = 0; k < atCorners.length; k++)
        if (common.triangles[k] < nVertices) heads[layer * nVertices + common.triangles[k]] = atCorners[k];
    });
    return heads;
  }
}
