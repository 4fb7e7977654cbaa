import { averageAtNodes, dirichletNodes, sharedNodes } from '../estimators/nodal-averaging';
import { sideNode } from '../fem/nodal-basis';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { range } from '../fem/table';
import { hangs } from '../mesh/hanging';
import { triangleOf } from '../mesh/mesh';
import type { Discretization } from './system';

/** A node whose value follows from those of the longer side that it lies on. */
interface Constraint {
  node: number;
  masters: number[];
  weights: number[];
}

/** Lagrange's polynomials for the nodes 0, 1, … degree, at t. */
const lagrangeAt = (degree: number, t: number): number[] =>
  range(degree + 1).map((k) =>
    range(degree + 1).reduce((product, j) => (j === k ? product : (product * (t - j)) / (k - j)), 1),
  );

/**
 * Oswald's average, kept continuous where nodes hang. It has the highest degree everywhere. A node that the longer
 * side has too is averaged over all triangles that hold it; any other node on that side follows it.
 */
export function averagingOn({
  space,
  data,
}: Discretization): (u: PiecewisePolynomial) => PiecewisePolynomial {
  const { mesh, degree, levels } = space;
  const nShared = 3 * degree;
  const own = sharedNodes(mesh, degree);
  const nodesOn = (side: number): number[] =>
    range(degree + 1).map((k) => own[triangleOf(side) * nShared + sideNode(degree, side % 3, k)]);

  const aliases = new Map<number, number>();
  const resolved = (node: number): number => aliases.get(node) ?? node;
  const constraints: Constraint[] = [];
  // From coarse to fine, since the end of a long side may hang on a longer one.
  const hanging = space.faces.filter(hangs);
  hanging.sort((a, b) => levels[triangleOf(a.other)] - levels[triangleOf(b.other)]);
  for (const { side, other, from, to } of hanging) {
    const masters = nodesOn(other);
    nodesOn(side).forEach((node, k) => {
      const t = degree * from + k * (to - from);
      if (!Number.isInteger(t))
        constraints.push({ node, masters: masters.map(resolved), weights: lagrangeAt(degree, t) });
      else if (node !== masters[t]) aliases.set(node, masters[t]);
    });
  }
  const numbers = own.map(resolved);

  const prescribed = dirichletNodes(data, degree, own);
  return (u) =>
    averageAtNodes(data, u, degree, numbers, (means) => {
      for (const [node, value] of prescribed) means[node] = value;
      for (const { node, masters, weights } of constraints)
        means[node] = masters.reduce((sum, master, k) => sum + weights[k] * means[master], 0);
    });
}
