// What depends on the mesh alone: the dual cells, as six children of each triangle, and the two matrices.
import { Conductivity } from '../../data/conductivity';
import { interpolateDirichletData } from '../../data/dirichlet';
import { loadMoments, type Load } from '../../data/residual';
import { addMass, assembleLoad, constrain, stiffnessMatrix, zeroMatrix } from '../../fem/assemble';
import { areasOf } from '../../fem/calculus';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { continuousSpace, type Space } from '../../fem/space';
import { dot } from '../../fem/table';
import type { SolverMemory } from '../../linalg/solver-memory';
import type { SparseMatrix } from '../../linalg/sparse';
import { AffineMap } from '../../mesh/affine-map';
import type { ForestMesh } from '../../mesh/forest';
import type { Mesh } from '../../mesh/mesh';
import { SIX_WAY, subdivide } from '../../mesh/submesh';
import { partsOf } from '../../schemes/control-volumes';
import { solveDefinite } from '../../schemes/solve';
import type { StefanEquation } from './equation';

export const CHILDREN = SIX_WAY.length;

/** P₁ on a mesh, with −Δ. */
export class Laplacian {
  readonly mesh: ForestMesh;
  readonly space: Space;
  readonly conductivity: Conductivity;
  readonly stiffness: SparseMatrix;
  /** Zero at each vertex of a Dirichlet side. */
  readonly held: Map<number, number>;
  private readonly memory: SolverMemory;

  constructor(mesh: ForestMesh, equation: StefanEquation, memory: SolverMemory) {
    this.mesh = mesh;
    this.memory = memory;
    this.space = continuousSpace(mesh, 1);
    this.conductivity = new Conductivity(mesh, equation.conductivity, 0);
    this.stiffness = stiffnessMatrix(this.space, this.conductivity);
    this.held = interpolateDirichletData(this.space, equation.conditions);
    for (const vertex of this.held.keys()) this.held.set(vertex, 0);
  }

  /** (f, v) + ⟨g, v⟩ for each hat function v. */
  load(source: PiecewisePolynomial, inflows: Load['inflows'] = new Map()): Float64Array {
    return assembleLoad(this.space, loadMoments(this.mesh, { source, inflows }, 1));
  }

  /** The square of the H⁻¹ norm, from below. */
  dualNorm2(load: Float64Array): number {
    return dot(this.solve(load.slice()), load);
  }

  /** Overwrites the load. */
  solve(load: Float64Array, boundaryValues = this.held): Float64Array {
    const matrix = { ...this.stiffness, values: this.stiffness.values.slice() };
    constrain(matrix, load, boundaryValues);
    return solveDefinite(matrix, load, this.space.points, undefined, this.memory);
  }
}

export class Volumes extends Laplacian {
  readonly submesh: Mesh;
  readonly subConductivity: Conductivity;
  /** The integral of each hat function over each dual cell. It is not lumped. */
  readonly mass: SparseMatrix;
  /** Of the triangles. A child has a sixth. */
  readonly areas: Float64Array;
  /** h/π on each child. */
  readonly poincare: Float64Array;

  constructor(mesh: ForestMesh, equation: StefanEquation, memory: SolverMemory) {
    super(mesh, equation, memory);
    this.submesh = subdivide(mesh, SIX_WAY);
    this.subConductivity = new Conductivity(this.submesh, equation.conductivity, 0);
    const subMap = new AffineMap(this.submesh);
    this.areas = areasOf(mesh);
    this.poincare = new Float64Array(this.submesh.nTriangles).map(
      (_, child) => subMap.moveTo(child).diameter() / Math.PI,
    );
    this.mass = zeroMatrix(this.stiffness);
    addMass(this.mass, this.space, 1, partsOf(SIX_WAY));
  }
}

/** From values at the vertices to values at the three corners of each triangle. */
export function atCorners({ triangles }: Mesh, values: Float64Array): Float64Array {
  const corners = new Float64Array(triangles.length);
  for (let corner = 0; corner < corners.length; corner++) corners[corner] = values[triangles[corner]];
  return corners;
}
