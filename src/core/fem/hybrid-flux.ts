// Global minimization in Raviart–Thomas spaces. A term ‖div σ‖² outweighs the mass by h⁻², and added to it would
// wipe out the divergence-free part near h = 1e-8. So the divergence has unknowns of its own, and multipliers on
// the edges join the triangles: their system is conditioned as Laplace's is, however graded the mesh.
import { factorSkyline, solveSkyline } from '../linalg/skyline';
import { once } from '../memo';
import { triangleOf, type Mesh } from '../mesh/mesh';
import { solveDefinite } from '../schemes/solve';
import { addBlock, constrain, patternOf, zeroMatrix } from './assemble';
import { divergenceFunctions, fluxBasis, fluxDimension, sideMoment } from './raviart-thomas';
import { dot, range } from './table';
import { traceSpace } from './trace-space';

/**
 * The Raviart–Thomas basis with φ₁ − φ₀ and φ₂ − φ₀ for φ₁ and φ₂. The first coefficient is then the total
 * outflow, and the others are as before.
 */
export const splitBasis = once((degree: number): Float64Array[][] =>
  fluxBasis(degree).map((vector, i, [first]) =>
    vector.map((component, d) => (i === 1 || i === 2 ? component.map((c, j) => c - first[d][j]) : component)),
  ),
);

/** Which coefficient in that basis is |T| times each of Dubiner's coefficients of the divergence. */
export const outflowIndices = once((degree: number): Int32Array =>
  divergenceFunctions(degree).map((index) => Math.max(index, 0)),
);

/** For each pair j ≤ i, the means of ξξ, ξη + ηξ and ηη. */
const massTable = once((degree: number): Float64Array =>
  Float64Array.from(
    splitBasis(degree).flatMap(([aXi, aEta], i, all) =>
      all
        .slice(0, i + 1)
        .flatMap(([bXi, bEta]) => [dot(aXi, bXi), dot(aXi, bEta) + dot(aEta, bXi), dot(aEta, bEta)]),
    ),
  ),
);

/** (K⁻¹σ, σ) + γ ‖div σ‖². */
export interface FluxForm {
  mesh: Mesh;
  degree: number;
  /** JᵀK⁻¹J / (2 det J) on each triangle: three numbers. */
  tensors: Float64Array;
  /** γ / |T|. */
  penalties: Float64Array;
}

/** The lower triangle of the form's matrix on a triangle, by rows. */
export function localMatrix(
  { degree, tensors, penalties }: FluxForm,
  triangle: number,
  out: Float64Array,
): void {
  const table = massTable(degree);
  const at = 3 * triangle;
  for (let k = 0; 3 * k < table.length; k++)
    out[k] =
      tensors[at] * table[3 * k] + tensors[at + 1] * table[3 * k + 1] + tensors[at + 2] * table[3 * k + 2];
  for (const i of outflowIndices(degree)) out[(i * (i + 3)) / 2] += penalties[triangle];
}

/**
 * Minimizes ½ form(σ, σ) − load(σ) among the fluxes with a continuous normal component and these moments on some
 * boundary sides. The load and the result are in the split basis, triangle by triangle.
 */
export function minimizeFlux(
  form: FluxForm,
  load: Float64Array,
  prescribed: Map<number, Float64Array>,
): Float64Array {
  const { mesh, degree } = form;
  const [n, width] = [fluxDimension(degree), 3 * (degree + 1)];
  const multipliers = traceSpace(mesh, degree);
  const { dofs, signs, points } = multipliers;
  const firsts = new Int32Array(n);
  const offsets = Int32Array.from(range(n), (i) => (i * (i + 1)) / 2);
  const factor = new Float64Array((n * (n + 1)) / 2);
  const local = new Float64Array(n);
  const factorize = (triangle: number): void => {
    localMatrix(form, triangle, factor);
    factorSkyline(n, firsts, offsets, factor);
  };
  // Multiplier a belongs to moment ⌊a/3⌋ of side a mod 3.
  const indices = Int32Array.from(range(width), (a) => sideMoment(Math.floor(a / 3), a % 3));
  const moment = (a: number): number => (a === 0 ? local[0] - local[1] - local[2] : local[indices[a]]);
  const addToMoment = (a: number, value: number): void => {
    local[indices[a]] += value;
    for (let i = 1; a === 0 && i < 3; i++) local[i] -= value;
  };

  const matrix = zeroMatrix(patternOf(points.length / 2, dofs, width));
  const mismatch = new Float64Array(matrix.size);
  const block = new Float64Array(width * width);
  for (let triangle = 0, at = 0; triangle < mesh.nTriangles; triangle++, at += width) {
    factorize(triangle);
    for (let a = 0; a < width; a++) {
      local.fill(0);
      addToMoment(a, 1);
      solveSkyline(n, firsts, offsets, factor, local);
      for (let b = 0; b <= a; b++) block[a * width + b] = block[b * width + a] = moment(b);
      for (let i = 0; i < n; i++) mismatch[dofs[at + a]] += signs[at + a] * local[i] * load[triangle * n + i];
    }
    addBlock(matrix, multipliers, at, width, block);
  }
  const unused = new Map<number, number>();
  for (const side of mesh.boundarySides) {
    const moments = prescribed.get(side);
    for (let m = 0, at = triangleOf(side) * width + (side % 3); m <= degree; m++, at += 3) {
      if (moments) mismatch[dofs[at]] -= signs[at] * moments[m];
      else unused.set(dofs[at], 0);
    }
  }
  constrain(matrix, mismatch, unused);
  const lambda = solveDefinite(matrix, mismatch, points);

  const flux = new Float64Array(load.length);
  for (let triangle = 0, at = 0; triangle < mesh.nTriangles; triangle++, at += width) {
    factorize(triangle);
    for (let i = 0; i < n; i++) local[i] = load[triangle * n + i];
    for (let a = 0; a < width; a++) addToMoment(a, -signs[at + a] * lambda[dofs[at + a]]);
    solveSkyline(n, firsts, offsets, factor, local);
    flux.set(local, triangle * n);
  }
  return flux;
}
