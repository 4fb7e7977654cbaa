import type { Newton } from '../../complementarity/newton';
import { WIDTH } from '../../complementarity/problem';
import { iteratesOf, picturesOfIterates, termsOf, type Display } from '../../complementarity/record';
import { methodOf } from '../../complementarity/settings';
import { solveComplementarity, type Solved } from '../../complementarity/solve';
import { zeroField } from '../../fem/piecewise-polynomial';
import { InputError } from '../../input-error';
import { intervalOf } from '../../interval/strip';
import { unreachedTriangle } from '../../mesh/components';
import { NONE, type Mesh } from '../../mesh/mesh';
import type { Scenario } from '../../scenario';
import {
  Diverged,
  type Fit,
  type Interval,
  type TimeAssessment,
  type Trial,
  type UnsteadyProblem,
} from '../../time/problem';
import { switchingTimes } from '../../time/time-rule';
import { Totals } from '../../time/totals';
import { Balances, PRESSURE, type StepData } from './balances';
import { columnOf } from './column';
import { displayOf, hydrogenOf } from './display';
import { dualCellsOf } from './dual-cells';
import { checkedValue, compileTwoPhase, type Equation } from './equation';
import { SOLUBILITY } from './laws';
import { layoutOf, type Layout } from './layout';

export interface State {
  unknowns: Float64Array;
  /** Over the pores of each cell. */
  hydrogen: Float64Array;
  /** The next step starts from this μ, and its residual is relative to this norm at the least. */
  mu: number;
  reference: number;
}

const FIXED =
  'The residual does not tell where the mesh or the step errs, so both stay fixed, whatever the marking.';

/** On one mesh, which `check` is given. */
export class TwoPhaseProblem implements UnsteadyProblem<State> {
  breaks: number[] = [];
  layout!: Layout;
  private readonly scenario: Scenario;
  private readonly equation: Equation;
  private readonly newton: Newton;
  private readonly totals = new Totals<string>();

  constructor(scenario: Scenario, newton: Newton) {
    this.scenario = scenario;
    this.equation = compileTwoPhase(scenario);
    this.newton = newton;
  }

  countDofs(mesh: Pick<Mesh, 'nTriangles' | 'nVertices'>): number {
    return WIDTH * (intervalOf(this.scenario.domain) ? mesh.nTriangles / 2 : mesh.nVertices);
  }

  check(mesh: Mesh): void {
    const { equation, scenario } = this;
    const interval = intervalOf(scenario.domain);
    const network = interval
      ? columnOf(equation, mesh, interval, scenario.domain)
      : dualCellsOf(equation, mesh);
    if (network.open.length === 0)
      throw new InputError(
        'model.boundary',
        'water cannot be compressed, so gas needs it to leave; open at least one edge',
      );
    if (unreachedTriangle(mesh, [0]) !== NONE) throw new InputError('mesh', 'the mesh falls into pieces');
    this.layout = layoutOf(network);
    const formulas = [...equation.source, ...equation.boundary.map(({ formula }) => formula)];
    this.breaks.push(...switchingTimes(formulas, scenario.time!.end));
  }

  start({ nTriangles }: Mesh): Fit<State> {
    const { centres, pores } = this.layout.network;
    const unknowns = new Float64Array(WIDTH * pores.length);
    pores.forEach(
      (_, cell) =>
        (unknowns[WIDTH * cell + PRESSURE] = this.initialAt(centres[2 * cell], centres[2 * cell + 1])),
    );
    const state = {
      unknowns,
      hydrogen: new Float64Array(pores.length),
      mu: methodOf(this.scenario).mu,
      reference: 0,
    };
    return { state, solution: zeroField(nTriangles, 0), indicators: new Float64Array(nTriangles), size: 0 };
  }

  /** Supplies are taken in the middle of the step, and the open boundary at its end. */
  dataOf(state: State, { from, to, length }: Interval): StepData {
    const { supplies, open, pores } = this.layout.network;
    const hydrogen = state.hydrogen.slice();
    for (const { node, formula, x, y, weight } of supplies) {
      formula.time = (from + to) / 2;
      const rate = checkedValue(formula, x, y, (value) => value >= 0, 'not be negative');
      hydrogen[node] += (length * weight * rate) / (SOLUBILITY * pores[node]);
    }
    const before = new Float64Array(WIDTH * (pores.length + open.length));
    before.set(state.unknowns);
    for (const { node, formula, x, y } of open) {
      formula.time = to;
      const initial = this.initialAt(x, y);
      before[WIDTH * node + PRESSURE] =
        initial + checkedValue(formula, x, y, (excess) => initial + excess > 0, 'leave a positive pressure');
    }
    return { length, hydrogen, before };
  }

  advance(state: State, _: Mesh, interval: Interval, onSolved: () => void): Trial<State> {
    const data = this.dataOf(state, interval);
    const method = { ...methodOf(this.scenario), mu: state.mu, reference: state.reference };
    const solved = solveComplementarity(new Balances(this.layout, data), state.unknowns, method, this.newton);
    if (solved.failure) throw new Diverged(solved.failure);
    onSolved();
    const last = solved.iterates.at(-1)!;
    const { point } = last;
    const display = displayOf(this.layout.network, data);
    const { indicators, terms } = termsOf(last, solved, display);
    return {
      // A step that had nothing to solve reports no μ.
      state: {
        unknowns: point.unknowns,
        hydrogen: hydrogenOf(point),
        mu: last.mu || state.mu,
        reference: solved.reference,
      },
      solution: display.fieldsOf(point).solution,
      indicators,
      size: 0,
      timeError: 0,
      accept: () => ({ ...this.assess(solved, display), terms }),
    };
  }

  /** Over (0, t), the estimate and each part is the root of the sum of its squares in the steps. */
  private assess(solved: Solved, display: Display): Omit<TimeAssessment, 'terms'> {
    const { totals, scenario, layout } = this;
    const own = iteratesOf(solved, display, scenario.probes);
    const sizesOf = ({ parts, estimate }: (typeof own)[number]): Record<string, number> => ({
      ...parts,
      estimate,
    });
    const iterates = own.map((iterate) => {
      const { estimate, ...components } = totals.with(sizesOf(iterate));
      return { ...iterate, estimate, components };
    });
    totals.add(sizesOf(own.at(-1)!));
    const last = iterates.at(-1)!;
    const { point } = solved.iterates.at(-1)!;
    const { pores, open, borderOf } = layout.network;
    const excess = Float64Array.from({ length: pores.length + open.length }, (_, node) =>
      point.x[node] > point.y[node] ? 1 : -1,
    );
    return {
      ...last,
      remarks: scenario.adapt.marking === 'none' || scenario.adapt.marking === 'uniform' ? [] : [FIXED],
      iterations: last.iteration,
      iterates,
      error: () => null,
      errors: () => null,
      pictures: () => ({ fields: display.fieldsOf(point), lines: { gas: borderOf(excess) } }),
      iteratePictures: () => picturesOfIterates(solved, display),
    };
  }

  private initialAt(x: number, y: number): number {
    return checkedValue(this.equation.initial, x, y, (value) => value > 0, 'be positive');
  }
}
