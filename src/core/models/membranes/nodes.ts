// Continuous elements of degree 1 or 2 by their values at the nodes, where the constraint is imposed.
import { conditionOn, type Conditions } from '../../data/boundary';
import { boundaryValue, dirichletSides } from '../../data/dirichlet';
import { LocalBasis } from '../../fem/local-basis';
import { borderFunctions, sideNode } from '../../fem/nodal-basis';
import { continuousDimension, continuousSpace, type Space } from '../../fem/space';
import { once } from '../../memo';
import { AffineMap, segmentOf } from '../../mesh/affine-map';
import { NONE, triangleOf, type Mesh } from '../../mesh/mesh';
import type { Membrane } from './equation';

const nodalBasis = once((degree: number) => new LocalBasis(degree, borderFunctions(degree)));

/** The vertices come first, and then for degree 2 the middles of the edges. */
export interface Nodes extends Space {
  /** The nodes off the fixed rim, and the place of each node among them or NONE. */
  free: Int32Array;
  places: Int32Array;
  /** The area of the triangles at each node. */
  supports: Float64Array;
  /** The upper membrane's share when the two are parted at a node: μ₂/(μ₁ + μ₂), which takes the least energy. */
  yields: Float64Array;
}

/** Two heights and a force at each node. */
export const countUnknowns = (mesh: Mesh, degree: number): number => 3 * continuousDimension(mesh, degree);

export function nodesOf(mesh: Mesh, degree: number, [upper, lower]: Membrane[]): Nodes {
  const space = { ...continuousSpace(mesh, degree), basis: nodalBasis(degree) };
  const places = new Int32Array(space.nDofs);
  forEachOnRim(space, upper.conditions, (node) => (places[node] = NONE));
  const free = places.map((_, node) => node).filter((node) => places[node] !== NONE);
  free.forEach((node, place) => (places[node] = place));
  const [supports, own, both] = [0, 1, 2].map(() => new Float64Array(space.nDofs));
  const map = new AffineMap(mesh);
  space.dofs.forEach((node, at) => {
    const triangle = Math.floor(at / space.basis.size);
    const region = mesh.regions[triangle];
    supports[node] += map.moveTo(triangle).det / 2;
    own[node] += lower.tension[region];
    both[node] += upper.tension[region] + lower.tension[region];
  });
  // On the rim the upper one yields all, since only its data are sure to be curved where the gap is.
  const yields = own.map((tension, node) => (places[node] === NONE ? 1 : tension / both[node]));
  return { ...space, free, places, supports, yields };
}

function forEachOnRim(
  { mesh, basis, dofs }: Space,
  conditions: Conditions,
  visit: (node: number, side: number, fraction: number) => void,
): void {
  for (const side of dirichletSides(mesh, conditions))
    for (let k = 0; k <= basis.degree; k++)
      visit(
        dofs[triangleOf(side) * basis.size + sideNode(basis.degree, side % 3, k)],
        side,
        k / basis.degree,
      );
}

/** The Dirichlet data at the nodes of the rim, and zero at the others. */
export function rimValues(nodes: Nodes, conditions: Conditions): Float64Array {
  const { mesh } = nodes;
  const values = new Float64Array(nodes.nDofs);
  forEachOnRim(nodes, conditions, (node, side, fraction) => {
    values[node] = boundaryValue(
      conditionOn(mesh, conditions, side).formula,
      segmentOf(mesh, side),
      fraction,
    );
  });
  return values;
}

/** The two vertices of the edge whose middle is this node. */
export const endOf = ({ mesh }: Nodes, node: number, end: number): number =>
  mesh.edges[2 * (node - mesh.nVertices) + end];
