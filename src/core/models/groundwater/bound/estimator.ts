// A bound on Y = (½‖R^½e(t)‖² + ∫‖S^½∇e‖²)^½ for linear transport in the computed flow, e = c − c̃.
// If the residual is at most a(t) ‖S^½∇e‖ + b(t) ‖R^½e‖, the greatest Y so far obeys Y² ≤ Y(0)² + Y ‖a‖_L² + √2 Y ‖b‖_L¹.
import { TypedData } from '../../../data/typed-data';
import { rootOfSquares } from '../../../fem/calculus';
import { gatherNorms } from '../../../fem/transfer';
import { gradientOf } from '../../../formula/differentiate';
import { Formula } from '../../../formula/formula';
import { InputError } from '../../../input-error';
import type { ForestMesh } from '../../../mesh/forest';
import type { Scenario } from '../../../scenario';
import { TOO_FAST } from '../../../time/step-data';
import { gaussInTime, timeRule } from '../../../time/time-rule';
import { Totals } from '../../../time/totals';
import { RunningBound } from '../../heat/running-bound';
import { formulasOf, type Groundwater } from '../equation';
import type { SolvedStep, StepEstimate, StepEstimator } from '../problem';
import { initialMisfits } from '../start';
import { HeldEdges } from './held-edges';
import { chargeEdges, chargeInside, Charges } from './residuals';
import { dissipation, slabOf, type Slab } from './slab';
import { chargeSources } from './sources';
import { squaredErrors, storedSquare } from './true-error';

function obstacleTo({ time }: Scenario, { watched, isotherm }: Groundwater): string | false {
  if (!time) return 'is for runs in time';
  if (watched === 'head')
    return 'is about the concentration, so there must be some solute, and it must be watched';
  return !isotherm.isLinear && 'needs linear sorption';
}

export class TransportBound implements StepEstimator {
  private readonly equation: Groundwater;
  private readonly end: number;
  private readonly exact: Formula[] | null;
  private held?: HeldEdges;
  private readonly running = new RunningBound();
  private readonly totals = new Totals<'size' | 'error'>();
  private readonly caveats = new Set<string>();
  /** ‖R^½e(0)‖, √2 ‖b‖_L¹ and the product of the growths, so far. */
  private initial = 0;
  private lumped = 0;
  private growth = 1;

  constructor(scenario: Scenario, equation: Groundwater) {
    const obstacle = obstacleTo(scenario, equation);
    if (obstacle) throw new InputError('estimator.id', `the bound on the transport ${obstacle}`);
    this.equation = equation;
    this.end = scenario.time!.end;
    const { exact } = new TypedData(scenario);
    const formula = exact && new Formula([exact, ...gradientOf(exact)], 'model.exact');
    this.exact = formula && equation.grounds.map(() => formula);
  }

  check(first: ForestMesh): void {
    if (this.equation.isSoluteHeld) this.held = new HeldEdges(this.equation, first, this.end);
  }

  over(step: SolvedStep): StepEstimate {
    const { equation, end, totals } = this;
    const { interval } = step;
    const slab = slabOf(equation, step);
    const gathered = (norms: Float64Array): Float64Array => gatherNorms(norms, slab.mesh, step.after.mesh);
    const [whole, atEnd] = [0, 1].map(() => new Charges(slab.mesh.nTriangles, end));
    const { change } = chargeInside(slab, whole, atEnd);
    const sources = chargeSources(equation, step, slab, end);
    const held = this.held?.over(slab);
    const edges = held ? null : this.chargeOpenEdges(slab, whole, atEnd);

    const [root, horizon] = [Math.sqrt(interval.length), Math.sqrt(2 * end)];
    const a = Math.hypot(
      rootOfSquares(gathered(whole.a).map((own, k) => own + sources.a[k])),
      edges?.whole ?? 0,
    );
    const b = rootOfSquares(gathered(whole.b).map((own, k) => own + sources.b[k] + sources.drift[k]));
    const onEdges = gathered(held?.slopes ?? edges!.atEnd);
    const space = gathered(atEnd.weighed).map(
      (own, k) => own + sources.a[k] + horizon * sources.b[k] + onEdges[k],
    );
    const drift = rootOfSquares(sources.drift) + Math.max(rootOfSquares(whole.b) - rootOfSquares(atEnd.b), 0);
    const edgesInTime = held
      ? held.inTime.a + horizon * held.inTime.b
      : Math.max(edges!.whole - rootOfSquares(edges!.atEnd), 0);
    const timeError = rootOfSquares(change) + horizon * drift + edgesInTime;
    const [, g] = slab.slopes;
    const size =
      root *
      rootOfSquares(
        slab.points.areas.map((area, k) => Math.sqrt(area * dissipation(slab, k, g[2 * k], g[2 * k + 1]))),
      );

    const accept: StepEstimate['accept'] = () => {
      if (interval.from === 0) this.initial = this.initialError(step) + (held?.stored(0) ?? 0);
      for (const caveat of [...sources.caveats, ...(held ?? edges!).caveats]) this.caveats.add(caveat);
      const lumped = Math.SQRT2 * interval.length * (b + (held?.whole.b ?? 0));
      this.lumped += lumped;
      this.growth *= slab.growth;
      const terms = { space: gathered(atEnd.a).map((own, k) => own + sources.a[k]), time: gathered(change) };
      const edge = held ? held.whole.a + held.energy : edges!.whole;
      const { estimate, components, parts } = this.running.add(
        {
          terms,
          others: { edges: edge },
          summands: [a, held ? edge : 0],
          initialFactor: Math.SQRT1_2,
          indicators: space,
          timeError,
        },
        interval.length,
        this.initial,
      );
      const errors = this.exact && squaredErrors(slab, this.exact);
      const spread = errors && gathered(errors.spread.map(Math.sqrt));
      return {
        estimate: this.growth * (estimate + this.lumped) + Math.SQRT1_2 * (held?.stored(1) ?? 0),
        standing: this.caveats.size > 0 ? 'conditional' : 'guaranteed',
        caveats: [...this.caveats],
        components: { ...components, lumping: this.lumped },
        parts: { ...parts, lumping: lumped },
        solutionNorm: Math.sqrt(totals.add({ size }).size ** 2 + storedSquare(slab)),
        terms: { space: terms.space.map((eta) => root * eta), time: terms.time.map((eta) => root * eta) },
        errors: () => spread,
        error: () =>
          spread && Math.sqrt(totals.add({ error: rootOfSquares(spread) }).error ** 2 + errors.stored),
      };
    };
    return { indicators: space.map((eta) => root * eta), timeError: root * timeError, size, accept };
  }

  private chargeOpenEdges(
    slab: Slab,
    whole: Charges,
    atEnd: Charges,
  ): { whole: number; atEnd: Float64Array; caveats: string[] } {
    const { interval } = slab;
    const [g] = formulasOf(this.equation.soluteConditions);
    const { nodes, isResolved } = timeRule([g], slab.mesh, interval);
    const last = { time: interval.from + interval.length / 2, share: 1, weight: 1 };
    return {
      whole: rootOfSquares(chargeEdges(slab, g, nodes.length > 1 ? nodes : gaussInTime(interval), whole)),
      atEnd: chargeEdges(slab, g, [last], atEnd),
      caveats: isResolved ? [] : [TOO_FAST],
    };
  }

  /** The first step starts on its own mesh. */
  private initialError({ cells, before }: SolvedStep): number {
    const { initialConcentration, grounds } = this.equation;
    const { misfits, caveats } = initialMisfits(cells, initialConcentration, before.solution);
    for (const caveat of caveats) this.caveats.add(caveat);
    const most = (triangle: number): number =>
      Math.max(...before.water[0].subarray(3 * triangle, 3 * triangle + 3)) +
      grounds[cells.mesh.regions[triangle]].sorbent;
    return rootOfSquares(misfits.map((misfit, triangle) => Math.sqrt(most(triangle)) * misfit));
  }
}
