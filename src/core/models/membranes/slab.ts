// All that the iterates of one solve share: that of a time step, or of one mesh at rest.
import type { Load } from '../../data/residual';
import { friedrichsConstant, neumannTraceConstant } from '../../estimators/friedrichs';
import { normsOf, rootOfSquares } from '../../fem/calculus';
import { blend } from '../../fem/piecewise-polynomial';
import { gatherNorms, transfer } from '../../fem/transfer';
import type { Formula } from '../../formula/formula';
import { SolverMemory } from '../../linalg/solver-memory';
import { overlay, type ForestMesh } from '../../mesh/forest';
import type { Scenario } from '../../scenario';
import type { Interval } from '../../time/problem';
import { boundaryFormulas, dataOver, type StepData } from '../../time/step-data';
import { setTime } from '../../time/time-rule';
import { compileMembranes, type Membranes } from './equation';
import { Fluxes } from './fluxes';
import { levelOf, rimLifting, type Level, type RimLifting } from './level';
import { nodesOf, type Nodes } from './nodes';
import { requireSoundRim } from './rim';
import { operatorOf, systemOf, type ContactSystem, type Operator } from './system';

export interface Slab {
  membranes: Membranes;
  mesh: ForestMesh;
  /** Null at rest. `common` refines its mesh too. */
  before: Level | null;
  common: ForestMesh;
  /** τ and 1/τ; at rest, 1 and 0. */
  length: number;
  rate: number;
  interval: Interval;
  given: StepData[];
  /** Their sources also have the old heights over τ, as far as this mesh holds them. `dropped` is the norm of the rest. */
  loads: Load[];
  dropped: Float64Array[] | null;
  /** The dual norm of what sources and inflows do within the step. */
  dataChange: number;
  system: ContactSystem;
  fluxes: Fluxes[];
  /** ‖v‖ ≤ C ‖μ^½∇v‖, for each membrane. */
  friedrichs: number[];
  lifting: RimLifting;
  caveats: string[];
}

const AT_REST: Interval = { from: 0, to: 0, length: 0 };
const MOVING_RIM =
  'The rim moves. The bound leaves out how far it strays from a steady pace within each step.';

/** The problem on a first mesh. It makes the slabs, and keeps what belongs to the last mesh. */
export class Setting {
  readonly membranes: Membranes;
  readonly degree: number;
  private readonly friedrichs: number[];
  private readonly traces: number[];
  private readonly memories = [new SolverMemory(), new SolverMemory()];
  private kept?: { nodes: Nodes; given: StepData[]; fluxes: Fluxes[]; rate?: number; operator?: Operator };

  constructor(scenario: Scenario, first: ForestMesh) {
    this.membranes = compileMembranes(scenario);
    this.degree = scenario.scheme.degree;
    requireSoundRim(this.membranes, first);
    const end = scenario.time?.end ?? 0;
    const { given } = this.on(first, { from: 0, to: end, length: end });
    this.friedrichs = given.map(({ data }) => friedrichsConstant(first, first.roots, data));
    this.traces = given.map(({ data }, index) => neumannTraceConstant(data, this.friedrichs[index]));
  }

  get rimFormulas(): Formula[] {
    return [this.membranes.rimGap, ...this.membranes.pair.flatMap((each) => boundaryFormulas(each, true))];
  }

  get loadFormulas(): Formula[] {
    return this.membranes.pair.flatMap((each) => [...each.source, ...boundaryFormulas(each, false)]);
  }

  slab(mesh: ForestMesh, before: Level | null = null, interval = AT_REST): Slab {
    const { membranes, friedrichs } = this;
    const kept = this.on(mesh, interval);
    const { nodes, given, fluxes } = kept;
    const data = given.map((each) => each.data);
    const isRimMoving = before !== null && this.rimFormulas.some(({ isUnsteady }) => isUnsteady);
    setTime(this.rimFormulas, interval.to);
    if (isRimMoving) requireSoundRim(membranes, mesh);

    const rate = before ? 1 / interval.length : 0;
    if (kept.rate !== rate)
      kept.operator = operatorOf(
        nodes,
        data.map(({ conductivity }) => conductivity),
        (kept.rate = rate),
      );
    const common = before ? overlay(mesh, before.mesh) : mesh;
    const old = before?.u.map((u) => transfer(u, before.mesh, mesh));
    const loads = data.map(({ source, inflows }, index) => ({
      source: old ? blend([1, source], [rate, old[index]]) : source,
      inflows,
    }));
    const dropped =
      before && common !== mesh
        ? before.u.map((u, index) => {
            const rest = blend(
              [rate, transfer(u, before.mesh, common)],
              [-rate, transfer(old![index], mesh, common)],
            );
            return gatherNorms(normsOf(common, rest), common, mesh);
          })
        : null;
    const changes = given.map(({ sourceTrend, sourceRest, inflowChange }, index) => {
      const trend = sourceTrend ? rootOfSquares(normsOf(mesh, sourceTrend)) : 0;
      return friedrichs[index] * Math.hypot(trend, sourceRest) + this.traces[index] * inflowChange;
    });

    const system = systemOf(kept.operator!, membranes, loads);
    const lifting = rimLifting(
      levelOf(mesh, nodes, { heights: system.rims, moments: new Float64Array(nodes.nDofs) }),
      data,
    );
    const caveats = [
      ...data.flatMap((each) => each.caveats),
      ...lifting.caveats,
      ...(isRimMoving ? [MOVING_RIM] : []),
    ];
    return {
      membranes,
      mesh,
      before,
      common,
      length: before ? interval.length : 1,
      rate,
      interval,
      given,
      loads,
      dropped,
      dataChange: Math.hypot(...changes),
      system,
      fluxes,
      friedrichs,
      lifting,
      caveats,
    };
  }

  /** The data are those of the interval. */
  on(mesh: ForestMesh, interval: Interval): NonNullable<Setting['kept']> {
    const { membranes, degree, kept } = this;
    const isSame = kept?.nodes.mesh === mesh;
    if (isSame && !this.loadFormulas.some(({ isUnsteady }) => isUnsteady)) return kept;
    const given = membranes.pair.map((membrane) => dataOver(membrane, mesh, interval, degree));
    if (isSame) return Object.assign(kept, { given });
    const nodes = nodesOf(mesh, degree, membranes.pair);
    const fluxes = given.map(({ data }, index) => new Fluxes(nodes, data, this.memories[index]));
    return (this.kept = { nodes, given, fluxes });
  }
}
