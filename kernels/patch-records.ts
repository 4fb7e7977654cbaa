// What the equilibration is told. src/core/estimators/equilibration-records.ts writes these, field by field.

import { Ints, Reals, Span } from './memory';

/** For the triangles that meet a patch's vertex with one of their three corners. */
@unmanaged
export class CornerTables {
  /** By rows, from a triangle's data to |T| div σ_a. */
  divergence: Reals;
  /** For each shape function and each input, the three means that the reference tensor's entries multiply. */
  load: Reals;
  /** The same for each pair j ≤ i of shape functions. */
  stiffness: Reals;
  /** The Raviart–Thomas function that is the curl of each shape function but the hat, and its sign. */
  curls: Ints;
  signs: Reals;
}

/** All patches with the same degree, number of triangles and kind of ends. */
@unmanaged
export class PatchKind {
  nTriangles: i32;
  degree: i32;
  /** Shape functions on each triangle, and as many coefficients of the divergence. */
  width: i32;
  isClosed: i32;
  isNeumannFirst: i32;
  isNeumannLast: i32;
  nUnknowns: i32;
  nEntries: i32;
  unknowns: Ints;
  firsts: Ints;
  offsets: Ints;
  entries: Ints;
  interior: Ints;
  corners: Span<CornerTables>;
}

@unmanaged
export class Job {
  vertices: Reals;
  triangles: Ints;
  twins: Ints;
  /** Each triangle's row of `conductivities`. A row has six numbers: xx, xy, yy, and three more. */
  rows: Ints;
  conductivities: Reals;
  flux: Reals;
  nFlux: i32;
  source: Reals;
  nSource: i32;
  sum: Reals;
  nSum: i32;
  minimizes: i32;
  /** Each patch's factor follows the last one's, unless they are not kept. */
  factors: Reals;
  keepsFactors: i32;
  isFactored: i32;
}
