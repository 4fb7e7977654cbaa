// What the data give and take during one step, as means over it.
import type { Conditions } from '../../data/boundary';
import { interpolateDirichletData } from '../../data/dirichlet';
import { projectNeumannData } from '../../data/neumann';
import { project } from '../../data/projection';
import { blend, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import type { Formula } from '../../formula/formula';
import { triangleOf } from '../../mesh/mesh';
import type { Interval } from '../../time/problem';
import { setTime, timeRule } from '../../time/time-rule';
import type { Cells } from './cells';
import { formulasOf, type Groundwater, type Spot } from './equation';

export interface Supplies {
  /** By layer, as densities: q_in and −q_out. */
  gains: Float64Array[];
  losses: Float64Array[];
  /** The solute that comes with the gains or is spilled, as a density. */
  solute: Float64Array;
  /** The means of the recharge and of its concentration, by triangle. */
  recharge: Float64Array;
  rechargeConcentration: Float64Array;
  /** By spot: the water that it pumps, and the solute that it adds. */
  rates: { pumped: number; added: number }[];
  /** By side, per length: the fixed inflow of water, and the concentration of any water that enters. */
  inflows: Map<number, number>;
  inletConcentrations: Map<number, number>;
  /** By unknown, at the end of the step. */
  heldHeads: Map<number, number>;
  heldConcentrations: Map<number, number>;
}

/** Data that switch at the end of a step are taken this share of it earlier. */
const EARLIER = 1e-9;

function valueOf(formula: Formula, { at: [x, y] }: Spot, time: number): number {
  formula.time = time;
  return formula.sample([x], [y], 1)[0][0];
}

/** The solute that a spot adds in a unit of time. */
export function releaseOf(spot: Spot, time: number): number {
  const rate = valueOf(spot.rate, spot, time);
  if (spot.layer === null && rate < 0) spot.rate.refuse('must not be negative, but is so', ...spot.at);
  if (spot.layer === null) return rate;
  return spot.layer === 0 && rate < 0 ? -rate * valueOf(spot.concentration, spot, time) : 0;
}

export function suppliesOver(equation: Groundwater, cells: Cells, interval: Interval): Supplies {
  const { mesh, areas } = cells;
  const nodesOf = (formulas: Formula[]): { time: number; weight: number }[] =>
    timeRule(formulas, mesh, interval).nodes;
  const onTriangles = (formulas: Formula[]): Float64Array =>
    blend(
      ...nodesOf(formulas).map(({ time, weight }): [number, PiecewisePolynomial] => {
        setTime(formulas, time);
        return [weight, project(mesh, formulas, 0)];
      }),
    ).coefficients;
  const onSides = (conditions: Conditions): Map<number, number> => {
    const means = new Map<number, number>();
    for (const { time, weight } of nodesOf(formulasOf(conditions))) {
      setTime(formulasOf(conditions), time);
      for (const [side, { coefficients }] of projectNeumannData(mesh, conditions, 0).inflows)
        means.set(side, (means.get(side) ?? 0) + weight * coefficients[0]);
    }
    return means;
  };
  const held = (conditions: Conditions, layer: number): [number, number][] => {
    setTime(formulasOf(conditions), interval.to - EARLIER * interval.length);
    const values = interpolateDirichletData(cells.space, conditions);
    return Array.from(values, ([vertex, value]) => [layer * mesh.nVertices + vertex, value]);
  };

  const zeros = (): Float64Array => new Float64Array(mesh.triangles.length);
  const [gains, losses, solute] = [equation.conditions.map(zeros), equation.conditions.map(zeros), zeros()];
  const [recharge, rechargeConcentration] = [equation.recharge, equation.rechargeConcentration].map(
    onTriangles,
  );
  for (let corner = 0; corner < solute.length; corner++) {
    const triangle = triangleOf(corner);
    gains[0][corner] = Math.max(recharge[triangle], 0);
    losses[0][corner] = Math.max(-recharge[triangle], 0);
    solute[corner] = gains[0][corner] * rechargeConcentration[triangle];
  }
  const rates = equation.spots.map((spot, k) => {
    const { layer } = spot;
    let [pumped, injected, added] = [0, 0, 0];
    for (const { time, weight } of nodesOf([spot.rate, spot.concentration])) {
      const rate = layer === null ? 0 : valueOf(spot.rate, spot, time);
      pumped += weight * Math.max(rate, 0);
      injected += weight * Math.max(-rate, 0);
      added += weight * releaseOf(spot, time);
    }
    for (const { triangle, shares } of cells.footprints[k])
      shares.forEach((share, i) => {
        const density = (3 * share) / areas[triangle];
        gains[layer ?? 0][3 * triangle + i] += injected * density;
        losses[layer ?? 0][3 * triangle + i] += pumped * density;
        solute[3 * triangle + i] += added * density;
      });
    return { pumped, added };
  });
  return {
    gains,
    losses,
    solute,
    recharge,
    rechargeConcentration,
    rates,
    inflows: onSides(equation.conditions[0]),
    inletConcentrations: onSides(equation.soluteConditions),
    heldHeads: new Map(equation.conditions.flatMap(held)),
    heldConcentrations: new Map(held(equation.soluteConditions, 0)),
  };
}
