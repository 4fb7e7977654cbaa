import { bisect, type Refinement } from './bisect';
import { longestSideFirst } from './generate/tidy';
import { NONE, type Mesh } from './mesh';

/**
 * A marked triangle is cut into four similar ones (red). Any other with a cut edge has its longest edge cut too, and
 * falls into two (green), three (blue) or four. Side 0 must be the longest, as it is in a first mesh and in the result.
 *
 *          a                   a          Bisection cuts the same edges. Its four children (p, m, a), (p, b, m),
 *        p | q       →       p - q        (q, m, c) and (q, a, m) become the red ones when am is flipped.
 *      b - m - c           b - m - c
 */
export function redGreenBlue(mesh: Mesh, marked: ArrayLike<number>): Refinement {
  const { triangulation, parents } = bisect(mesh, marked, 2);
  const { triangles, sides } = triangulation;
  for (let first = 0; first + 3 < parents.length; first++) {
    if (parents[first] !== parents[first + 3]) continue;
    const [at, last] = [3 * first, 3 * first + 9];
    const [p, m, a, q] = [triangles[at], triangles[at + 1], triangles[at + 2], triangles[last]];
    triangles.set([a, p, q], at);
    triangles.set([m, q, p], last);
    sides.set([NONE, sides[last + 2], sides[at + 1]], at);
    sides.fill(NONE, last, last + 3);
  }
  longestSideFirst(triangulation);
  return { triangulation, parents };
}
