import { neumannTest } from '../../data/boundary';
import { Conductivity } from '../../data/conductivity';
import { patternOfSpace } from '../../fem/assemble';
import { continuousSpace, type Space } from '../../fem/space';
import { constant } from '../../formula/algebra';
import { Formula } from '../../formula/formula';
import type { Equilibration } from '../../estimators/equilibration';
import type { Pattern } from '../../linalg/sparse';
import type { ForestMesh } from '../../mesh/forest';
import { MeshPoints } from '../../quadrature/mesh-points';
import type { Equation } from './equation';
import { nodalEquilibration } from '../../estimators/nodal-equilibration';

/** The integrands of the bound are lengths of vectors, and have kinks. This order gets their sum to about 1 %. */
const ORDER = 3;
const [ONE, ZERO] = [constant(1), constant(0)];

/** Linear elements with lumped mass, and all else that depends on the mesh alone. */
export interface LumpedSpace extends Space {
  mesh: ForestMesh;
  pattern: Pattern;
  /** m_a = |ω_a|/3. */
  masses: Float64Array;
  conductivity: Conductivity;
  /** (K∇ψ_j, ∇ψ_i), nine numbers for each triangle. */
  stiffness: Float64Array;
  /** Ψ at the vertices. */
  potential: Float64Array;
  gaussPoints: MeshPoints;
  /** The equation's `medium` at these points. */
  medium: Float64Array[];
  equilibration: Equilibration;
}

export function lumpedSpace(equation: Equation, mesh: ForestMesh): LumpedSpace {
  const space = continuousSpace(mesh, 1);
  const conductivity = new Conductivity(mesh, equation.conductivity, 1);
  const gaussPoints = new MeshPoints(mesh, ORDER);
  const [stiffness, block] = [new Float64Array(9 * mesh.nTriangles), new Float64Array(9)];
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    conductivity.stiffness(triangle, space.basis, block);
    stiffness.set(block, 9 * triangle);
  }
  const masses = new Float64Array(mesh.nVertices);
  mesh.triangles.forEach((vertex, corner) => (masses[vertex] += gaussPoints.areas[(corner / 3) | 0] / 3));
  const [x, y] = [0, 1].map((axis) => mesh.vertices.filter((_, k) => k % 2 === axis));
  const identity = equation.conductivity.map(({ field }) => new Formula([ONE, ZERO, ONE], field));
  return {
    ...space,
    mesh,
    pattern: patternOfSpace(space),
    masses,
    conductivity,
    stiffness,
    potential: equation.potential.sample(x, y, x.length)[0].slice(0, x.length),
    gaussPoints,
    medium: gaussPoints.sample(equation.medium),
    equilibration: nodalEquilibration(
      mesh,
      new Conductivity(mesh, identity, 1),
      neumannTest(mesh, equation.conditions),
    ),
  };
}
