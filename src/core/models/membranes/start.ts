// Where the iteration starts: from the initial heights, from the rim, or from a solution on another mesh.
import { sumOf } from '../../arrays';
import { distancesFrom } from '../../data/distance';
import { project } from '../../data/projection';
import { valueAt, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import type { Formula } from '../../formula/formula';
import { locate } from '../../mesh/locate';
import { NONE, type Mesh } from '../../mesh/mesh';
import { forceOf } from './contact';
import type { Membranes } from './equation';
import type { Level } from './level';
import { rimValues, type Nodes } from './nodes';
import { unknownsOf, type ContactSystem, type NodalState } from './system';

/** The initial heights at the free nodes. Heights that cross at a node are refused. */
export function initialState({ pair }: Membranes, nodes: Nodes): NodalState {
  const { mesh, basis, dofs, points, places } = nodes;
  const regions = new Int32Array(nodes.nDofs);
  dofs.forEach((node, at) => (regions[node] = mesh.regions[Math.floor(at / basis.size)]));
  const heights = pair.map(({ conditions }) => rimValues(nodes, conditions));
  regions.forEach((region, node) => {
    if (places[node] === NONE) return;
    const [x, y] = [points[2 * node], points[2 * node + 1]];
    const [upper, lower] = pair.map(({ initial }) => initial[region].sample([x], [y], 1)[0][0]);
    if (lower - upper > 1e-12 * Math.abs(upper))
      pair[0].initial[region].refuse(
        'the membranes must not cross at the start, but the upper one lies below the lower',
        x,
        y,
      );
    [heights[0][node], heights[1][node]] = [upper, lower];
  });
  return { heights, moments: new Float64Array(nodes.nDofs) };
}

/** The L² distance of a function from the first term of formulas by region, on each triangle. */
export function distances(
  mesh: Mesh,
  formulas: Formula[],
  field: PiecewisePolynomial,
  caveats?: string[],
): Float64Array {
  const given = project(mesh, formulas, 3);
  caveats?.push(...given.doubts.caveats('The initial value'));
  return distancesFrom(mesh, given, field);
}

/** Without an earlier solution, both membranes are flat at the mean heights of their rims. */
export function guessFrom(earlier: Level | null, { nodes, rims }: ContactSystem): Float64Array {
  const { mesh, free, points, supports, basis } = nodes;
  if (earlier?.mesh === mesh) return unknownsOf(nodes, earlier);
  const m = free.length;
  const guess = new Float64Array(3 * m);
  rims.forEach((rim, index) => guess.fill(sumOf(rim) / (nodes.nDofs - m), index * m, index * m + m));
  if (!earlier) return guess;
  const fields = [...earlier.u, forceOf(earlier.nodes, earlier.moments)];
  free.forEach((node, l) => {
    const place = locate(earlier.mesh, points[2 * node], points[2 * node + 1]);
    if (!place) return;
    fields.forEach(
      (field, index) => (guess[index * m + l] = valueAt(field, place.triangle, place.xi, place.eta)),
    );
    // The integral of the shape function.
    guess[2 * m + l] *= basis.degree === 2 && node < mesh.nVertices ? 0 : supports[node] / 3;
  });
  return guess;
}
