import { friedrichsConstant } from '../../estimators/friedrichs';
import { areaOf } from '../../fem/calculus';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { continuousDimension } from '../../fem/space';
import { gatherNorms, transfer } from '../../fem/transfer';
import { SolverMemory } from '../../linalg/solver-memory';
import type { ForestMesh } from '../../mesh/forest';
import type { Scenario } from '../../scenario';
import { DirichletLifting } from '../../time/dirichlet-lifting';
import { linearize } from '../../time/linearization';
import type { Fit, Interval, TimeAssessment, Trial, UnsteadyProblem } from '../../time/problem';
import { TOO_FAST } from '../../time/step-data';
import { switchingTimes } from '../../time/time-rule';
import { remarksOnExact } from '../diffusion/check-exact';
import { discretize } from '../diffusion/discrete-data';
import { assess } from './assessment';
import { DualNorm } from '../../estimators/dual-norm';
import { compileRichards, type RichardsEquation } from './equation';
import { faultOfExact, movesOnBoundary, requireFixedPressure, saturationFloor } from './hypotheses';
import { initialMisfit, initialPressure, type InitialMisfit } from './initial';
import { iterations, type Solver } from './iteration';
import { momentOf } from './moment';
import { instantOf, type Solved } from './residual';
import { ruleWith, WeightedTotals } from './weighted-totals';
import { Setting } from './setting';
import { indicatorsOf, sizeOf, timeErrorOf, type Slab } from './slab';
import { requireTheorems, theorems, type Knowledge } from './theorems';
import { wetnessOf, type Wetness } from './wetness';

export interface State {
  mesh: ForestMesh;
  pressure: PiecewisePolynomial;
  /** Of the initial value. */
  misfit?: InitialMisfit;
  /** The values at the points of its own mesh, if the step that led to it had those. */
  wetness?: Wetness;
}

const VARYING =
  'K varies inside triangles, or could not be shown not to. Scheme and bound use its mean on each. Draw regions to mend that.';

export class RichardsProblem implements UnsteadyProblem<State> {
  breaks: number[] = [];
  private readonly scenario: Scenario;
  private readonly equation: RichardsEquation;
  private readonly solver: Solver;
  private readonly duals: Knowledge['duals'];
  private readonly bounds: [id: string, bound: WeightedTotals][];
  private setting?: Setting;
  private lifting!: DirichletLifting;
  private friedrichs = 0;
  private floor: number | null = null;
  private exactFault: string | null = null;

  constructor(scenario: Scenario) {
    const { scheme, estimator } = scenario;
    this.scenario = scenario;
    this.equation = compileRichards(scenario);
    requireTheorems(scenario, this.equation);
    this.duals = { bounding: new DualNorm(scheme.degree), fine: new DualNorm(scheme.degree + 2) };
    this.solver = { scheme, dual: this.duals.bounding, memory: new SolverMemory() };
    this.bounds = [estimator.id, ...estimator.others].map((id) => [id, new WeightedTotals()]);
  }

  countDofs(mesh: ForestMesh): number {
    return continuousDimension(mesh, this.scenario.scheme.degree);
  }

  check(mesh: ForestMesh): void {
    const { equation, scenario } = this;
    const { end } = scenario.time!;
    requireFixedPressure(equation, mesh, end);
    const first = discretize({ ...equation, source: equation.guides }, mesh, scenario.scheme.degree);
    this.friedrichs = friedrichsConstant(mesh, mesh.roots, first);
    this.lifting = new DirichletLifting(first);
    this.exactFault = faultOfExact(equation, mesh, end);
    if (this.bounds.some(([id]) => id !== 'residual')) this.floor = saturationFloor(equation, mesh, end);
    const data = [...equation.guides, ...new Set(equation.conditions.flat().map(({ formula }) => formula))];
    this.breaks = switchingTimes(data, end);
  }

  start(mesh: ForestMesh): Fit<State> {
    const setting = this.settingOf(mesh);
    const pressure = initialPressure(setting);
    const misfit = initialMisfit(setting, pressure);
    return {
      state: { mesh, pressure, misfit },
      solution: pressure,
      indicators: misfit.norms,
      size: misfit.size,
    };
  }

  advance(before: State, mesh: ForestMesh, interval: Interval, onSolved: () => void): Trial<State> {
    const solved = this.solve(before, mesh, interval);
    onSolved();
    const slab = this.estimate(before, solved, interval);
    const { pressure } = slab.last;
    return {
      state: { mesh, pressure, ...(slab.points.common === mesh && { wetness: slab.now }) },
      solution: pressure,
      indicators: indicatorsOf(slab, slab.last),
      timeError: timeErrorOf(slab),
      size: sizeOf(slab),
      accept: (): TimeAssessment => ({
        ...assess(slab, this.scenario.probes, this.equation.exact !== null && !this.exactFault),
        remarks: remarksOnExact(this.exactFault),
      }),
    };
  }

  solve(state: State, mesh: ForestMesh, { to, length }: Interval): Solved & Pick<Slab, 'iterates'> {
    const setting = this.settingOf(mesh);
    const points = setting.pointsFrom(state.mesh);
    const before =
      (state.mesh === mesh && state.wetness) || wetnessOf(this.equation, points, state.pressure, state.mesh);
    // Where the data switch, the step that ends there has the old ones.
    const time = this.breaks.includes(to) ? to * (1 - 1e-10) : to;
    const step = { setting, points, before, time, loads: setting.loadsAt(time), length };
    let now = before;
    const source = iterations(step, this.solver, (wetness) => (now = wetness));
    const iterates = linearize(source, this.scenario.nonlinear!, 'the iteration');
    const last = iterates.at(-1)!.iterate;
    return { ...step, iterates, last, now, balanced: points.sampleVectors(setting.darcy(last.flux, true)) };
  }

  release(): void {
    for (const { memory } of [this.solver, ...Object.values(this.duals)]) memory.release();
  }

  private estimate(state: State, solved: Solved & Pick<Slab, 'iterates'>, interval: Interval): Slab {
    const { equation, duals, floor } = this;
    const { setting, points, last, now } = solved;
    const { common } = points;
    const [from, to] = [
      transfer(state.pressure, state.mesh, common),
      transfer(last.pressure, setting.mesh, common),
    ];
    const onOverlay = this.lifting.over(common, from, to, interval);
    const lifting = { ...onOverlay, slopes: gatherNorms(onOverlay.slopes, common, setting.mesh) };
    const isMet = lifting.value * equation.laws[0].alpha <= 1e-10 * Math.sqrt(areaOf(common));
    const known: Knowledge = {
      lambda: Number(this.scenario.model.options!.lambda),
      friedrichs: this.friedrichs,
      floor,
      pressures: [from, to],
      meetsBoundary: isMet && !movesOnBoundary(equation, common, from, to),
      duals,
    };
    const boundings = this.bounds.map(([id, bound]) => ({ id, bound, theorem: theorems[id](solved, known) }));
    const cuts = boundings.flatMap(({ bound, theorem }) => bound.cuts(theorem, interval.length));
    const rule = ruleWith(cuts, equation.loads, setting.mesh, interval);
    const nodes = rule.nodes.map((node) => {
      const loads = setting.loadsAt(node.time);
      return {
        ...node,
        loads,
        ...instantOf(solved, momentOf(solved, now, node.share), loads, duals.bounding),
      };
    });
    const caveats = new Set([...lifting.caveats, ...nodes.flatMap(({ loads }) => loads.caveats)]);
    if (!rule.isResolved) caveats.add(TOO_FAST);
    if (setting.conductivity.variesSomewhere) caveats.add(VARYING);
    return { ...solved, nodes, lifting, misfit: state.misfit, boundings, duals, caveats: [...caveats] };
  }

  private settingOf(mesh: ForestMesh): Setting {
    if (this.setting?.mesh !== mesh)
      this.setting = new Setting(this.equation, mesh, this.scenario.scheme.degree);
    return this.setting;
  }
}
