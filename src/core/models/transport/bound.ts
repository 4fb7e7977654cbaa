// Theorems 1 and 2 of Chalhoub, Ern, Sayah and Vohralík, with terms for mixed boundary data.
import { greatestOf, leastOf, sumOf } from '../../arrays';
import { conditionOn } from '../../data/boundary';
import { neumannTerm } from '../../estimators/data-terms';
import { cutOffs, scalesOf } from '../../estimators/element-scales';
import { areaOf, normsOf, rootOfSquares } from '../../fem/calculus';
import { dimension } from '../../fem/dubiner';
import { blend, piecewiseConstant, withMomentsOf, zeroField } from '../../fem/piecewise-polynomial';
import { divergence, fluxAsPolynomial, type RaviartThomasField } from '../../fem/raviart-thomas';
import { gatherNorms, transfer } from '../../fem/transfer';
import { segmentOf } from '../../mesh/affine-map';
import { overlay } from '../../mesh/forest';
import type { CellSolution } from '../../schemes/cell-system';
import type { Lifting } from '../../time/dirichlet-lifting';
import type { Interval } from '../../time/problem';
import type { StepData } from '../../time/step-data';
import type { TimeRule } from '../../time/time-rule';
import type { Evolution } from '../heat/evolution';
import type { Level } from '../heat/level';
import { affineNorms, repairOf, type AffineNorms } from '../heat/nonconformity';
import type { StepBound } from '../heat/running-bound';
import type { CoefficientBounds, Coefficients } from './coefficients';
import { fluxTerms, outflowTerms } from './flux-terms';

/** What a residual in L² costs per unit of its norm, on the domain and on the sides that are not Dirichlet sides. */
export interface Weights {
  inside: number;
  onSides: number;
}

/**
 * Inside, the least of three: Friedrichs's constant; 1/√μ; and √(2T), since a residual d adds at most √2 ∫‖d‖ dt to
 * the error by way of the greatest ‖e(t)‖. Without a Dirichlet side, the last also pays for the mean of e on the sides.
 */
export function weightsOf(
  { first, friedrichs, trace }: Evolution,
  leastReaction: number,
  end: number,
): Weights {
  const { mesh, inflows } = first;
  const isHeld = inflows.size < mesh.boundarySides.length;
  const perimeter = mesh.boundarySides.reduce((sum, side) => sum + segmentOf(mesh, side).length, 0);
  return {
    inside: Math.min(isHeld ? friedrichs : Infinity, 1 / Math.sqrt(leastReaction), Math.sqrt(2 * end)),
    onSides: trace + (isHeld ? 0 : Math.sqrt((2 * end * perimeter) / areaOf(mesh))),
  };
}

export interface TransportStep {
  given: StepData;
  bounds: CoefficientBounds;
  solution: CellSolution;
  /** r_K. */
  absorptions: Float64Array;
  before: Level;
  after: Level;
  interval: Interval;
  nodes: TimeRule['nodes'];
  lifting: Lifting;
}

/** The energy norm, or a little more where μ varies inside a triangle. */
export function energies({ slopes, values }: AffineNorms, reactions: Float64Array): Float64Array {
  const sizes = values();
  return slopes().map((slope, k) => Math.sqrt(slope * slope + reactions[k] * sizes[k] ** 2));
}

export const totalFlux = ({ flux, convectiveFlux }: CellSolution): RaviartThomasField => ({
  degree: 0,
  coefficients: flux.coefficients.map((diffusive, side) => diffusive + convectiveFlux.coefficients[side]),
});

/** η_R with the Neumann term on each triangle, and the norm of the means that round-off leaves. */
function residuals({ given, bounds, solution, absorptions, before, after, interval }: TransportStep): {
  terms: Float64Array;
  imbalance: number;
} {
  const { data, sourceDetail } = given;
  const { mesh, s } = after;
  const total = totalFlux(solution);
  const n = dimension(s.degree);
  const spent = {
    ...s,
    coefficients: s.coefficients.map((c, k) => c * (absorptions[Math.floor(k / n)] + 1 / interval.length)),
  };
  const common = overlay(mesh, before.mesh);
  const residual = blend(
    [1, transfer(blend([1, data.source], [-1, spent], [-1, divergence(mesh, total)]), mesh, common)],
    [1 / interval.length, transfer(before.s, before.mesh, common)],
  );
  const means = withMomentsOf(zeroField(mesh.nTriangles, 0), transfer(residual, common, mesh), 0);
  // The data fix the total flux on an inlet, and the diffusive one on the other sides.
  const fixed = { ...solution.flux, coefficients: solution.flux.coefficients.slice() };
  for (const side of data.inflows.keys())
    if (conditionOn(mesh, data.conditions, side).kind === 'inflow')
      fixed.coefficients[side] = total.coefficients[side];
  const inflows = neumannTerm(mesh, data.conductivity, data, fixed);
  const weights = cutOffs(scalesOf({ ...data, transport: bounds }), 1 / Math.PI);
  return {
    terms: gatherNorms(normsOf(common, residual), common, mesh).map(
      (norm, k) => weights[k] * (norm + sourceDetail[k]) + inflows[k],
    ),
    imbalance: rootOfSquares(normsOf(mesh, means)),
  };
}

/** By the estimator's id: `energy` is Theorem 1, and `space-time` Theorem 2. */
export function transportBound(
  step: TransportStep,
  { equation, first }: Evolution,
  coefficients: Coefficients,
  { inside, onSides }: Weights,
): (id: string) => StepBound {
  const { given, bounds, solution, before, after, interval, nodes, lifting } = step;
  const { mesh } = after;
  const common = overlay(mesh, before.mesh);
  const gathered = (norms: Float64Array): Float64Array => gatherNorms(norms, common, mesh);
  const fields = {
    mesh: common,
    start: transfer(before.s, before.mesh, common),
    end: transfer(after.s, mesh, common),
    total: transfer(fluxAsPolynomial(mesh, totalFlux(solution)), mesh, common),
    carried: transfer(fluxAsPolynomial(mesh, solution.convectiveFlux), mesh, common),
    absorptions: transfer(piecewiseConstant(step.absorptions), mesh, common).coefficients,
  };
  const flux = fluxTerms(fields, equation, coefficients, interval, nodes);
  const outflow = outflowTerms(fields, equation, coefficients, interval, nodes);
  const { terms: residual, imbalance } = residuals(step);
  const repair = energies(
    affineNorms(repairOf(before), repairOf(after), equation.conductivity),
    bounds.greatestReaction,
  );

  const [atEnd, change] = [gathered(flux.atEnd), gathered(flux.change)];
  const overStep = (norm: (atNode: Float64Array) => number): number =>
    Math.sqrt(nodes.reduce((sum, { weight }, i) => sum + weight * norm(gathered(flux.atNodes[i])) ** 2, 0));
  const whole = overStep((atNode) => rootOfSquares(atNode.map((eta, k) => eta + residual[k])));
  // η_Q and the term of the outlets, each in a part that a finer mesh reduces and one that a shorter step does.
  const [detail, outlets] = [gathered(flux.reactionDetail), gathered(outflow.atEnd)];
  const trend = given.sourceTrend ? rootOfSquares(normsOf(mesh, given.sourceTrend)) : 0;
  const drift = inside * (Math.hypot(trend, given.sourceRest) + rootOfSquares(flux.reactionChange));
  const [quadrature, outletsInSpace] = [
    inside * (rootOfSquares(detail) + imbalance),
    onSides * rootOfSquares(outlets),
  ];
  const outletsInTime = onSides * (given.inflowChange + rootOfSquares(outflow.change));

  // z costs its energy, and as a residual (K∇z − wz, ∇v) + (∂z/∂t + rz, v) + ⟨w·n z, v⟩.
  const carrying = bounds.speed / Math.sqrt(leastOf(scalesOf(first).conductivities));
  const greatestReaction = greatestOf(bounds.greatestReaction);
  const ofValue = Math.sqrt(greatestReaction) + carrying + inside * bounds.decay;
  const liftings = [
    2 * lifting.slope,
    ofValue * lifting.value,
    inside * lifting.rate,
    onSides * bounds.speed * lifting.beside,
  ];
  const liftingInTime =
    2 * lifting.inTime.slope + ofValue * lifting.inTime.value + inside * lifting.inTime.rate;

  const dirichlet = sumOf(liftings);
  const extras = (k: number): number => inside * detail[k] + onSides * outlets[k] + 2 * lifting.slopes[k];
  return (id) => {
    const isSeparated = id === 'space-time';
    const space = residual.map((eta, k) =>
      isSeparated ? 2 * Math.hypot(eta + atEnd[k], repair[k]) : eta + atEnd[k] + repair[k],
    );
    const time = isSeparated ? change.map((eta) => 2 * eta) : change;
    const data = isSeparated ? 2 * (drift + quadrature) : drift + quadrature;
    const main = isSeparated
      ? [Math.hypot(rootOfSquares(space), rootOfSquares(time), data)]
      : [whole, data, rootOfSquares(repair)];
    return {
      terms: { space, time },
      others: { data, outflow: outletsInSpace + outletsInTime, dirichlet },
      readings: {
        residual: rootOfSquares(residual),
        flux: overStep(rootOfSquares),
        potential: rootOfSquares(repair),
      },
      summands: [...main, outletsInSpace + outletsInTime, ...liftings],
      initialFactor: Math.SQRT1_2,
      indicators: space.map((eta, k) => eta + extras(k)),
      timeError: rootOfSquares(time) + drift + outletsInTime + liftingInTime,
    };
  };
}
