// The contact force as a function, the zone where it acts, and the pictures of a state.
import type { Pictures } from '../../adapt/assessment';
import { levelLines } from '../../fem/level-lines';
import { interpolationTable } from '../../fem/nodal-basis';
import { blend, zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { asPolynomial } from '../../fem/space';
import { endOf, type Nodes } from './nodes';
import type { NodalState } from './system';

/** Moments against the hat functions, from those against the shape functions. */
function hatMoments(nodes: Nodes, moments: Float64Array): Float64Array {
  const { nVertices } = nodes.mesh;
  const sums = moments.slice(0, nVertices);
  for (let node = nVertices; node < nodes.nDofs; node++)
    for (let end = 0; end < 2; end++) sums[endOf(nodes, node, end)] += moments[node] / 2;
  return sums;
}

/**
 * λ_h is continuous and piecewise linear, with λ_h(a) = ⟨λ, ψ_a⟩/(1, ψ_a). It is at least zero where the moments are,
 * for degree 2 too. The function of degree 2 with the same moments is not: it swings about the edge of the zone.
 */
export function forceOf(nodes: Nodes, moments: Float64Array): PiecewisePolynomial {
  const { triangles, nTriangles } = nodes.mesh;
  const sums = hatMoments(nodes, moments);
  const atCorners = new Float64Array(triangles.length);
  for (let corner = 0; corner < triangles.length; corner++)
    atCorners[corner] = (3 * sums[triangles[corner]]) / nodes.supports[triangles[corner]];
  const force = zeroField(nTriangles, 1);
  interpolationTable(1).applyToEach(force.coefficients, atCorners, nTriangles);
  return force;
}

/**
 * How far each vertex is in contact, from 0 to 1. For degree 2 the edges at it decide, since its own shape function
 * has no mean and so feels no force. The fixed rim feels none either, and is in contact where its gap is closed.
 */
export function contactShares(nodes: Nodes, { heights: [upper, lower], moments }: NodalState): Float64Array {
  const { nVertices } = nodes.mesh;
  const touches = moments.map((y, node) => Number(upper[node] - lower[node] <= Math.max(y, 0)));
  if (nodes.nDofs === nVertices) return touches;
  const [touching, all] = [touches, touches.map(() => 1)].map((each) =>
    hatMoments(nodes, each.fill(0, 0, nVertices)),
  );
  return touching.map((count, vertex) => count / all[vertex]);
}

export function picturesOf(nodes: Nodes, state: NodalState): Pictures {
  const [solution, lower] = state.heights.map((values) => asPolynomial(nodes, values));
  return {
    fields: { solution, lower, gap: blend([1, solution], [-1, lower]), force: forceOf(nodes, state.moments) },
    lines: { contact: levelLines(nodes.mesh, contactShares(nodes, state), 1 / 2) },
  };
}
