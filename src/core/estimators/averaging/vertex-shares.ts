// How the residual of a continuous solution is shared out among the vertices z. The side moments of σ_z are taken
// against Lagrange's functions ψ of P_s. All but that of z itself belong to one side alone, and are read off.
import { dimension } from '../../fem/dubiner';
import { legendre } from '../../fem/legendre';
import { borderFunctions, sideNode } from '../../fem/nodal-basis';
import { hatTable } from '../../fem/reference';
import { range, Table } from '../../fem/table';
import { once } from '../../memo';

/** What one triangle gives to the correction of one of its corners. */
export interface Share {
  /** From the triangle's residual to what the two sides through z must carry away together, tested with ψ_z. */
  total: Table;
  /** From the residual to the side moments that are read off. */
  fixed: Table;
  /** The side moments of a flux that has ∫ σ·n ψ_z = 1 on the side that starts at z, or on the one that ends there. */
  entering: Float64Array;
  leaving: Float64Array;
}

/** `testOf` gives the function whose residual is the moment against a node's ψ. */
function share(degree: number, corner: number, testOf: (node: number) => Float64Array): Share {
  const m = degree + 1;
  const [entered, left] = [(corner + 2) % 3, (corner + 1) % 3];
  // ℓ_k = Σ ℓ_k(node) ψ_node on a side.
  const atNode = (side: number, k: number): Float64Array =>
    legendre(degree, k / Math.max(degree, 1), new Float64Array(3 * m), side * m);
  const own = testOf(sideNode(degree, entered, 0));
  const rows = range(3 * m).map(() => new Float64Array(own.length));
  for (const [side, k] of range(degree).flatMap((j) => [
    [entered, j + 1],
    [left, j],
  ])) {
    const test = testOf(sideNode(degree, side, k));
    atNode(side, k).forEach((value, row) => test.forEach((c, j) => (rows[row][j] += value * c)));
  }
  return {
    total: new Table([own]),
    fixed: new Table(rows),
    entering: atNode(entered, 0),
    leaving: atNode(left, degree),
  };
}

/** Variant (f): σ_z answers for r(λ_z v), for all piecewise v of degree p − 1. */
export const hatShares = once((schemeDegree: number): Share[] => {
  const degree = schemeDegree - 1;
  return range(3).map((corner) =>
    share(degree, corner, (node) =>
      hatTable(degree, schemeDegree, corner).times(borderFunctions(degree)[node]),
    ),
  );
});

/** Variant (g), for p = 1: σ_z answers for r(λ_z), and its linear trace is orthogonal to the other hat functions. */
export const classicalShares = once((): Share[] =>
  range(3).map((corner) =>
    share(1, corner, (node) => (node === corner ? borderFunctions(1)[node] : new Float64Array(dimension(1)))),
  ),
);
