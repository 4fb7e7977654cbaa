// An iterate, and the admissible pair of surfaces nearby with which the exact solution is compared.
import { dirichletSides } from '../../data/dirichlet';
import { dirichletTerm } from '../../estimators/data-terms';
import { blend, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { asPolynomial } from '../../fem/space';
import { AffineMap, segmentOf } from '../../mesh/affine-map';
import type { ForestMesh } from '../../mesh/forest';
import { triangleOf } from '../../mesh/mesh';
import type { DiscreteData } from '../diffusion/discrete-data';
import { SIGNS } from './equation';
import { endOf, type Nodes } from './nodes';
import type { NodalState } from './system';

export interface Level extends NodalState {
  mesh: ForestMesh;
  nodes: Nodes;
  u: PiecewisePolynomial[];
  /** s − u_h, which parts the membranes at the nodes, and s̃ − s, which parts them in between. Null where zero. */
  atNodes: PiecewisePolynomial[] | null;
  between: PiecewisePolynomial[] | null;
  /** s̃. Its gap is nowhere negative. */
  admissible: PiecewisePolynomial[];
}

/**
 * A quadratic gap is at least zero if its Bernstein coefficients are, and that of an edge
 * is twice the value in the middle less the mean of those at the ends.
 */
export function levelOf(mesh: ForestMesh, nodes: Nodes, state: NodalState): Level {
  const [upper, lower] = state.heights;
  const overlaps = upper.map((height, node) => Math.max(lower[node] - height, 0));
  const gapAt = (node: number): number => Math.max(upper[node] - lower[node], 0);
  const sags = upper.map((_, node) =>
    node < mesh.nVertices
      ? 0
      : Math.max((gapAt(endOf(nodes, node, 0)) + gapAt(endOf(nodes, node, 1))) / 4 - gapAt(node), 0),
  );
  const [atNodes, between] = [overlaps, sags].map((widening) =>
    widening.some((value) => value > 0)
      ? SIGNS.map((sign) =>
          asPolynomial(
            nodes,
            widening.map((value, node) => (nodes.yields[node] - (1 - sign) / 2) * value),
          ),
        )
      : null,
  );
  const u = state.heights.map((values) => asPolynomial(nodes, values));
  const admissible = [atNodes, between].reduce<PiecewisePolynomial[]>(
    (sum, shifts) => (shifts ? sum.map((each, index) => blend([1, each], [1, shifts[index]])) : sum),
    u,
  );
  return { ...state, mesh, nodes, u, atNodes, between, admissible };
}

/** Bounds on each triangle for the z that makes s̃ + z take the Dirichlet data between the nodes. */
export interface RimLifting {
  /** |||z|||, and ‖z₁‖ + ‖z₂‖. */
  slopes: Float64Array;
  values: Float64Array;
  caveats: string[];
}

/**
 * z = ρ^p m, where m is the misfit on a side and ρ falls from 1 there to 0 at the barycentre. Along each ray this changes
 * only the last Bernstein coefficient of the gap, to g, so s̃ + z is admissible. For p = 2, with ξ and d as in
 * `dirichletTerm`, ‖∇z‖² is at most (5 + ξ²/d²)/2 times what it is for p = 1. And p z = (x − barycentre)·∇z.
 */
export function rimLifting({ mesh, nodes, admissible }: Level, data: DiscreteData[]): RimLifting {
  const { degree } = nodes.basis;
  const map = new AffineMap(mesh);
  const reach = (triangle: number): number => (2 / 3) * map.moveTo(triangle).diameter();
  const factors = new Float64Array(mesh.nTriangles);
  for (const side of dirichletSides(mesh, data[0].conditions)) {
    const triangle = triangleOf(side);
    const skew = (reach(triangle) * 3 * segmentOf(mesh, side).length) / map.det;
    factors[triangle] = Math.max(factors[triangle], degree === 1 ? 1 : Math.sqrt((5 + skew ** 2) / 2));
  }
  const [slopes, values] = [new Float64Array(mesh.nTriangles), new Float64Array(mesh.nTriangles)];
  const caveats = data.flatMap(({ conductivity, conditions }, index) => {
    const { terms, doubts } = dirichletTerm(mesh, conductivity, conditions, admissible[index]);
    terms.forEach((term, triangle) => {
      if (term === 0) return;
      const slope = factors[triangle] * term;
      slopes[triangle] = Math.hypot(slopes[triangle], slope);
      values[triangle] += (reach(triangle) * slope) / (degree * Math.sqrt(conductivity.least(triangle)));
    });
    return doubts.caveats('The slope of the Dirichlet data');
  });
  return { slopes, values, caveats };
}
