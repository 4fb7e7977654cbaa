import { conditionOn } from '../data/boundary';
import { boundaryValue, dirichletSides } from '../data/dirichlet';
import { sharedNodes } from '../estimators/nodal-averaging';
import { dimension } from '../fem/dubiner';
import { interpolationTable, nodalValuesTable, sideNode } from '../fem/nodal-basis';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { range } from '../fem/table';
import { segmentOf } from '../mesh/affine-map';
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
  const [n, nShared] = [dimension(degree), 3 * degree];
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

  const prescribed = new Map<number, number>();
  for (const side of dirichletSides(mesh, data.conditions)) {
    const { formula } = conditionOn(mesh, data.conditions, side);
    const segment = segmentOf(mesh, side);
    nodesOn(side).forEach((node, k) => prescribed.set(node, boundaryValue(formula, segment, k / degree)));
  }

  return (u) => {
    const values = new Float64Array(n * mesh.nTriangles);
    nodalValuesTable(u.degree, degree).applyToEach(values, u.coefficients, mesh.nTriangles);
    const place = (k: number): number => Math.floor(k / nShared) * n + (k % nShared);
    const means = new Float64Array(mesh.nVertices + (degree - 1) * mesh.nEdges);
    const totals = new Float64Array(means.length);
    numbers.forEach((node, k) => {
      const weight = data.conductivity.greatest(Math.floor(k / nShared));
      totals[node] += weight;
      means[node] += (weight / totals[node]) * (values[place(k)] - means[node]);
    });
    for (const [node, value] of prescribed) means[node] = value;
    for (const { node, masters, weights } of constraints)
      means[node] = masters.reduce((sum, master, k) => sum + weights[k] * means[master], 0);
    numbers.forEach((node, k) => (values[place(k)] = means[node]));
    const potential = zeroField(mesh.nTriangles, degree);
    interpolationTable(degree).applyToEach(potential.coefficients, values, mesh.nTriangles);
    return potential;
  };
}
