import { boundaryValue, dirichletSides } from '../data/dirichlet';
import { addBlock, constrain, patternOf, zeroMatrix } from '../fem/assemble';
import { addConstant, areaOf, integral } from '../fem/calculus';
import { hierarchicalBasis } from '../fem/hierarchical-basis';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { InputError } from '../input-error';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import { next, NONE, previous, type Mesh } from '../mesh/mesh';
import { solveDefinite } from '../schemes/solve';
import type { CutData } from './cut-data';
import { slotOf, type DoubledSpace } from './doubled-space';
import { MATERIALS } from './interface';
import { forEachBlock, ghostEdges, loadOf, type Coupling } from './nitsche';
import { forEachWeight } from './pieces';

export interface CutSolution {
  data: CutData;
  space: DoubledSpace;
  coupling: Coupling;
  /** By slot: l_h, and u_h up to a constant. */
  load: Float64Array;
  values: Float64Array;
  /** ∇u_h, x and y for each cell. */
  gradients: Float64Array;
  /** On the pieces. */
  u: PiecewisePolynomial;
}

/** With the paper's weights if its matrix is positive definite, which no fixed penalty ensures for every cut. */
export function solveCutFem(
  data: CutData,
  space: DoubledSpace,
  penalties: Omit<Coupling, 'weighsAreas'>,
): CutSolution {
  const prescribed = dirichletValues(data, space);
  try {
    return solveWith(data, space, { ...penalties, weighsAreas: false }, prescribed);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return solveWith(data, space, { ...penalties, weighsAreas: true }, prescribed);
  }
}

/** A material is held at both ends of the Dirichlet edges that meet it. At other boundary vertices it is free. */
function dirichletValues({ cut, conditions }: CutData, { dofs }: DoubledSpace): Map<number, number> {
  const { mesh } = cut;
  const prescribed = new Map<number, number>();
  for (const side of dirichletSides(mesh, conditions)) {
    for (const material of MATERIALS.filter((each) => cut.share(side, each) > 0)) {
      const { formula } = conditions[mesh.sides[side]][material];
      [next(side), previous(side)].forEach((corner, s) =>
        prescribed.set(dofs[slotOf(corner, material)], boundaryValue(formula, segmentOf(mesh, side), s)),
      );
    }
  }
  return prescribed;
}

function solveWith(
  data: CutData,
  space: DoubledSpace,
  coupling: Coupling,
  prescribed: Map<number, number>,
): CutSolution {
  const { cut, pieces } = data;
  const { nDofs, dofs } = space;
  const ghosts = ghostEdges(cut).flatMap(({ cells }) =>
    cells.flatMap((cell) => [...dofs.subarray(3 * cell, 3 * cell + 3)]),
  );
  const groups = new Int32Array(dofs.length + ghosts.length);
  groups.set(dofs);
  groups.set(ghosts, dofs.length);
  const matrix = zeroMatrix(patternOf(nDofs, groups, 6));
  const local = { dofs: new Int32Array(6), signs: new Int8Array(6).fill(1) };
  forEachBlock(data, coupling, (slots, n, block) => {
    for (let i = 0; i < n; i++) local.dofs[i] = dofs[slots[i]];
    addBlock(matrix, local, 0, n, block);
  });

  const load = loadOf(data, coupling);
  const right = new Float64Array(nDofs);
  for (let slot = 0; slot < dofs.length; slot++) if (dofs[slot] !== NONE) right[dofs[slot]] += load[slot];
  const isPureNeumann = prescribed.size === 0;
  constrain(matrix, right, isPureNeumann ? new Map([[dofs[slotOf(0, cut.materialOf(0))], 0]]) : prescribed);
  const unknowns = solveDefinite(matrix, right, space.points);
  const values = new Float64Array(dofs.length).map((_, slot) =>
    dofs[slot] === NONE ? 0 : unknowns[dofs[slot]],
  );

  const atCorners = new Float64Array(pieces.mesh.triangles.length);
  forEachWeight(cut, pieces, (corner, slot, weight) => (atCorners[corner] += weight * values[slot]));
  const u = zeroField(pieces.cells.length, 1);
  hierarchicalBasis(1).synthesis.applyToEach(u.coefficients, atCorners, pieces.cells.length);
  if (isPureNeumann) addConstant(u, -integral(pieces.mesh, u) / areaOf(pieces.mesh));
  return { data, space, coupling, load, values, gradients: cellGradients(cut.mesh, values), u };
}

function cellGradients(mesh: Mesh, values: Float64Array): Float64Array {
  const gradients = new Float64Array(4 * mesh.nTriangles);
  const map = new AffineMap(mesh);
  for (let cell = 0; cell < 2 * mesh.nTriangles; cell++) {
    const dXi = values[3 * cell + 1] - values[3 * cell];
    const dEta = values[3 * cell + 2] - values[3 * cell];
    gradients[2 * cell] = map.moveTo(cell >> 1).dx(dXi, dEta);
    gradients[2 * cell + 1] = map.dy(dXi, dEta);
  }
  return gradients;
}
