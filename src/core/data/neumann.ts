import { segmentOf } from '../mesh/affine-map';
import type { Mesh } from '../mesh/mesh';
import { SideQuadrature } from '../quadrature/side-quadrature';
import { conditionOn, type Conditions } from './boundary';
import { Doubts, projectSamples } from './projection';

/** A datum on one side: its projection in Legendre's basis, and the mean square of the rest. */
export interface SideProjection {
  coefficients: Float64Array;
  remainder2: number;
}

export interface NeumannData {
  /** K∇u·n on every boundary side that is not a Dirichlet side. */
  inflows: Map<number, SideProjection>;
  doubts: Doubts;
}

export function projectNeumannData(mesh: Mesh, conditions: Conditions, degree: number): NeumannData {
  const inflows = new Map<number, SideProjection>();
  const doubts = new Doubts();
  const rule = new SideQuadrature(degree);
  for (const side of mesh.boundarySides) {
    const { kind, formula } = conditionOn(mesh, conditions, side);
    if (kind === 'dirichlet') continue;
    const coefficients = new Float64Array(degree + 1);
    let remainder2 = 0;
    if (formula.constants?.length === 1) {
      coefficients[0] = formula.constants[0];
    } else {
      const segment = segmentOf(mesh, side);
      const [first, second] = rule.on(segment, formula).values;
      const normal = second
        ? first.subarray(0, rule.n).map((x, i) => x * segment.nx + second[i] * segment.ny)
        : first;
      remainder2 = projectSamples(rule, normal, coefficients, 0);
      doubts.observe(rule, normal, rule.values);
    }
    inflows.set(side, { coefficients, remainder2 });
  }
  return { inflows, doubts };
}
