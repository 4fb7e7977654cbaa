// The data of one time step on one mesh.
import { greatestOf } from '../../arrays';
import { conditionOn } from '../../data/boundary';
import { boundaryValue, dirichletSides, interpolateDirichletData } from '../../data/dirichlet';
import { projectNeumannData, type NeumannData } from '../../data/neumann';
import { sumOnSides } from '../../data/sums';
import type { Formula } from '../../formula/formula';
import { InputError } from '../../input-error';
import { segmentOf } from '../../mesh/affine-map';
import { next, previous, triangleOf } from '../../mesh/mesh';
import type { Interval } from '../../time/problem';
import { boundaryFormulas, TOO_FAST } from '../../time/step-data';
import { gaussInTime, setTime, timeRule, type TimeRule } from '../../time/time-rule';
import type { Equation } from './equation';
import type { LumpedSpace } from './lumped-space';
import { wellOf, type Well } from './wells';

/** Means over the step. */
export interface Supplies extends Pick<NeumannData, 'inflows'> {
  injection: Well;
  extraction: Well;
  /** On each triangle: at least the L¹ norm of what `inflows` miss on its sides. */
  inflowMisses: Float64Array;
  caveats: string[];
}

export const supplyFormulas = (equation: Equation): Formula[] => [
  ...equation.injection,
  ...equation.extraction,
  ...boundaryFormulas(equation, false),
];

export function suppliesOf(equation: Equation, space: LumpedSpace, interval: Interval): Supplies {
  const { mesh } = space;
  const rules: TimeRule[] = [equation.injection, equation.extraction, boundaryFormulas(equation, false)].map(
    (formulas) => timeRule(formulas, mesh, interval),
  );
  const injection = wellOf(space, equation.injection, rules[0].nodes, 'The injection');
  const extraction = wellOf(space, equation.extraction, rules[1].nodes, 'The extraction');
  const caveats = [...injection.caveats, ...extraction.caveats];
  if (rules.some(({ isResolved }) => !isResolved)) caveats.push(TOO_FAST);

  const samples = rules[2].nodes.map(({ time, weight }) => {
    setTime(boundaryFormulas(equation, false), time);
    return { weight, ...projectNeumannData(mesh, equation.conditions, 1) };
  });
  const inflows = samples.reduce<Supplies['inflows']>(
    (sum, each) => sumOnSides(sum, each.weight, each.inflows),
    new Map(),
  );
  for (const { doubts } of samples) caveats.push(...doubts.caveats('The inflow'));
  const inflowMisses = new Float64Array(mesh.nTriangles);
  for (const [side, { coefficients: mean }] of inflows) {
    const missed2 = samples.reduce((sum, { weight, inflows: then }) => {
      const { coefficients, remainder2 } = then.get(side)!;
      return (
        sum + weight * ((coefficients[0] - mean[0]) ** 2 + (coefficients[1] - mean[1]) ** 2 + remainder2)
      );
    }, 0);
    inflowMisses[triangleOf(side)] += segmentOf(mesh, side).length * Math.sqrt(missed2);
  }
  return { injection, extraction, inflows, inflowMisses, caveats };
}

/** By vertex. */
export function fixedDensities(equation: Equation, space: LumpedSpace, time: number): Map<number, number> {
  setTime(boundaryFormulas(equation, true), time);
  const fixed = interpolateDirichletData(space, equation.conditions);
  const { mesh } = space;
  const greatest = greatestOf([...fixed.values()], 0);
  for (const side of dirichletSides(mesh, equation.conditions)) {
    const least = Math.min(
      ...[next(side), previous(side)].map((corner) => fixed.get(mesh.triangles[corner])!),
    );
    if (equation.laws.isSingular ? least > 0 : least >= -1e-12 * greatest) continue;
    const rule = equation.laws.isSingular ? 'must be positive, since p(0) = −∞' : 'must not be negative';
    const [value, when] = [least, time].map((each) => Number(each.toPrecision(4)));
    throw new InputError(
      conditionOn(mesh, equation.conditions, side).formula.field,
      `${rule}, but is ${value} at t = ${when}`,
    );
  }
  return fixed;
}

/** Whether the function that is linear from `before` to `after` takes the Dirichlet data, at a few places between the nodes. */
export function meetsFixedDensities(
  equation: Equation,
  { mesh }: LumpedSpace,
  interval: Interval,
  before: Float64Array,
  after: Float64Array,
): boolean {
  const scale = after.reduce((most, value, a) => Math.max(most, value, before[a]), 0);
  return gaussInTime(interval, [0, 1], 2).every(({ time, share }) => {
    setTime(boundaryFormulas(equation, true), time);
    return dirichletSides(mesh, equation.conditions).every((side) => {
      const [start, end] = [next(side), previous(side)].map((corner) => {
        const a = mesh.triangles[corner];
        return before[a] + share * (after[a] - before[a]);
      });
      const { formula } = conditionOn(mesh, equation.conditions, side);
      const misfit = (s: number): number =>
        boundaryValue(formula, segmentOf(mesh, side), s) - start - s * (end - start);
      return [0.13, 0.46, 0.91].every((s) => Math.abs(misfit(s)) <= 1e-9 * scale);
    });
  });
}
