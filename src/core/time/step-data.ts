// The data of one time step: what the scheme takes of them, and the size of what it leaves.
import { Conductivity } from '../data/conductivity';
import { projectNeumannData } from '../data/neumann';
import { project, type Projection } from '../data/projection';
import { normsOf, rootOfSquares } from '../fem/calculus';
import { blend, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import type { Formula } from '../formula/formula';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import type { Mesh } from '../mesh/mesh';
import { VARYING_CONDUCTIVITY, type DiscreteData } from '../models/diffusion/discrete-data';
import type { Equation } from '../models/diffusion/equation';
import type { Interval } from './problem';
import { setTime, timeRule } from './time-rule';

/** Norms in space, and roots of mean squares over the step. */
export interface StepData {
  /** Its source f̃ is a polynomial, the mean of Πf over the step. Its Neumann data ĝ are those of the step's middle. */
  data: DiscreteData;
  /** ‖f − Πf‖ on each triangle. */
  sourceDetail: Float64Array;
  /** Πf − f̃ = ℓ₁(t) d + the rest, with Legendre's ℓ₁ on the step. This is d, or null for a steady source. */
  sourceTrend: PiecewisePolynomial | null;
  /** The norm of that rest on the domain, and ‖g − ĝ‖ on the Neumann sides. */
  sourceRest: number;
  inflowChange: number;
}

export const TOO_FAST = 'Some data may change too fast within a step for the quadrature in time to follow.';

export const boundaryFormulas = (
  { conditions }: Pick<Equation, 'conditions'>,
  isDirichlet: boolean,
): Formula[] =>
  conditions.flat().flatMap(({ kind, formula }) => ((kind === 'dirichlet') === isDirichlet ? [formula] : []));

/** It leaves the Dirichlet data set to the end of the step, and the Neumann data to its middle. */
export function dataOver(equation: Equation, mesh: Mesh, interval: Interval, degree: number): StepData {
  const { conditions } = equation;
  const conductivity = new Conductivity(mesh, equation.conductivity, degree);
  const caveats = new Set(conductivity.variesSomewhere ? [VARYING_CONDUCTIVITY] : []);
  const { source, ...left } = meanSource(equation.source, mesh, interval, degree + 1, caveats);
  const { inflows, inflowChange } = middleInflows(equation, mesh, interval, degree + 1, caveats);
  setTime(boundaryFormulas(equation, true), interval.to);
  const data = {
    mesh,
    conductivity,
    source,
    inflows,
    conditions,
    isPureNeumann: false,
    caveats: [...caveats],
  };
  return { data, ...left, inflowChange };
}

function meanSource(
  formulas: Formula[],
  mesh: Mesh,
  interval: Interval,
  degree: number,
  caveats: Set<string>,
): { source: Projection } & Pick<StepData, 'sourceDetail' | 'sourceTrend' | 'sourceRest'> {
  const { nodes, isResolved } = timeRule(formulas, mesh, interval);
  if (!isResolved) caveats.add(TOO_FAST);
  const projections = nodes.map(({ time }) => {
    setTime(formulas, time);
    return project(mesh, formulas, degree);
  });
  const mean = blend(...projections.map((each, q): [number, Projection] => [nodes[q].weight, each]));
  const linear = nodes.map(({ share }) => Math.sqrt(3) * (2 * share - 1));
  const trend = blend(
    ...projections.map((each, q): [number, Projection] => [nodes[q].weight * linear[q], each]),
  );
  const details2 = new Float64Array(mesh.nTriangles);
  let rest2 = 0;
  projections.forEach((each, q) => {
    const { weight } = nodes[q];
    for (const caveat of each.doubts.caveats('The source')) caveats.add(caveat);
    each.remainders2?.forEach((remainder2, triangle) => (details2[triangle] += weight * remainder2));
    if (nodes.length > 1)
      rest2 += weight * rootOfSquares(normsOf(mesh, blend([1, each], [-1, mean], [-linear[q], trend]))) ** 2;
  });
  const map = new AffineMap(mesh);
  return {
    source: { ...mean, remainders2: null, doubts: projections[0].doubts },
    sourceDetail: details2.map((mean2, triangle) => Math.sqrt((mean2 * map.moveTo(triangle).det) / 2)),
    sourceTrend: nodes.length > 1 ? trend : null,
    sourceRest: Math.sqrt(rest2),
  };
}

function middleInflows(
  equation: Equation,
  mesh: Mesh,
  interval: Interval,
  degree: number,
  caveats: Set<string>,
): Pick<DiscreteData, 'inflows'> & Pick<StepData, 'inflowChange'> {
  const formulas = boundaryFormulas(equation, false);
  const { nodes, isResolved } = timeRule(formulas, mesh, interval);
  if (!isResolved) caveats.add(TOO_FAST);
  const inflowsAt = (time: number): DiscreteData['inflows'] => {
    setTime(formulas, time);
    const { inflows, doubts } = projectNeumannData(mesh, equation.conditions, degree);
    for (const caveat of doubts.caveats('The inflow')) caveats.add(caveat);
    return inflows;
  };
  const others = nodes.length > 1 ? nodes.map(({ time }) => inflowsAt(time)) : [];
  const inflows = inflowsAt(interval.from + interval.length / 2);
  let change2 = 0;
  others.forEach((other, q) => {
    for (const [side, { coefficients, remainder2 }] of inflows) {
      const then = other.get(side)!;
      const seen = rootOfSquares(coefficients.map((c, k) => c - then.coefficients[k]));
      const unseen = Math.sqrt(remainder2) + Math.sqrt(then.remainder2);
      // Data that stand still differ by round-off.
      if (seen + unseen <= 1e-13 * Math.abs(coefficients[0])) continue;
      change2 += nodes[q].weight * segmentOf(mesh, side).length * (seen ** 2 + unseen ** 2);
    }
  });
  return { inflows, inflowChange: Math.sqrt(change2) };
}
