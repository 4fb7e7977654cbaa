// A scheme to copy into src/core/schemes.
import { interpolateDirichletData } from '../../src/core/data/dirichlet';
import { withBubbles } from '../../src/core/fem/broken-space';
import { LocalBasis } from '../../src/core/fem/local-basis';
import { barycentric, coefficientsOf } from '../../src/core/fem/reference';
import { continuousSpace } from '../../src/core/fem/space';
import { solveGalerkin } from '../../src/core/schemes/galerkin';
import type { Scheme } from '../../src/core/schemes/scheme';

const shapes: ((hats: number[]) => number)[] = [
  ([a]) => a,
  ([, b]) => b,
  ([, , c]) => c,
  ([a, b, c]) => 27 * a * b * c,
];

const basis = new LocalBasis(
  3,
  shapes.map((shape) => coefficientsOf(3, (xi, eta) => shape(barycentric(xi, eta)))),
);

/** Continuous P₁ and a cubic bubble on each triangle. Without a Dirichlet side, u_h is zero at the first vertex. */
export const bubbles: Scheme = {
  countDofs: ({ nVertices, nTriangles }) => nVertices + nTriangles,
  solve(data) {
    const hats = continuousSpace(data.mesh, 1);
    const prescribed = data.isPureNeumann
      ? new Map([[0, 0]])
      : interpolateDirichletData(hats, data.conditions);
    return { u: solveGalerkin(data, withBubbles(hats, basis), prescribed), isContinuous: true };
  },
};
