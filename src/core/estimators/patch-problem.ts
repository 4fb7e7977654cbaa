import { dimension } from '../fem/dubiner';
import { referenceTensor } from '../fem/local-basis';
import { factorSkyline, solveSkyline } from '../linalg/skyline';
import { AffineMap } from '../mesh/affine-map';
import { Fan } from '../mesh/fan';
import { NONE, triangleOf, type Mesh } from '../mesh/mesh';
import type { Conductivity } from '../data/conductivity';
import { cornerBasis, patchLayout, endsOf, type CornerBasis, type PatchLayout } from './patch-space';

export interface PatchOptions {
  conductivity: Conductivity;
  /** Whether the functions are zero on a boundary side through the vertex. */
  isZeroOn(side: number): boolean;
}

/**
 * (K∇v, ∇w) = ℓ(w) in the space of a patch. The potential and the lower bound come down to this problem.
 * Move it to a vertex, add the load, solve, and read `local`.
 */
export class PatchProblem {
  readonly fan: Fan;
  /** The shape functions by corner number, and how many each triangle has. */
  bases: CornerBasis[] = [];
  width = 0;
  /** For each shape function of each triangle of the fan: first the load, then the solution. */
  local = new Float64Array(0);
  private readonly options: PatchOptions;
  /** The reference tensor of each triangle. */
  private readonly tensors: Float64Array;
  private degree = 0;
  private layout!: PatchLayout;
  private factor: Float64Array = new Float64Array(0);
  private unknowns = new Float64Array(0);

  constructor(mesh: Mesh, options: PatchOptions) {
    this.fan = new Fan(mesh);
    this.options = options;
    const tensors = (this.tensors = new Float64Array(3 * mesh.nTriangles));
    const { conductivity } = options;
    const map = new AffineMap(mesh);
    for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
      referenceTensor(
        map.moveTo(triangle),
        conductivity.table,
        conductivity.at(triangle),
        tensors,
        3 * triangle,
      );
    }
  }

  moveTo(vertex: number, degree: number): void {
    const fan = this.fan.moveTo(vertex);
    if (degree !== this.degree) {
      this.degree = degree;
      this.bases = [0, 1, 2].map((corner) => cornerBasis(degree, corner));
      this.width = dimension(degree - 1);
    }
    const ends = endsOf(fan, this.options.isZeroOn);
    const { nEntries, unknowns } = (this.layout = patchLayout(fan.size, degree, ends));
    if (this.local.length < unknowns.length) {
      [this.local, this.unknowns] = [new Float64Array(unknowns.length), new Float64Array(unknowns.length)];
    }
    for (let i = 0; i < unknowns.length; i++) this.local[i] = 0;

    if (this.factor.length <= nEntries) this.factor = new Float64Array(nEntries + 1);
    this.factorize();
  }

  /** Adds (K g, ∇w) on triangle i of the fan. `reference` holds ĝ = Jᵀg, of degree − 1, and is overwritten. */
  addGradientLoad(i: number, reference: Float64Array): void {
    const { tensors, width } = this;
    const corner = this.fan.corners[i];
    const k = corner - (corner % 3);
    for (let j = 0; j < width; j++) {
      const alongXi = reference[j];
      const alongEta = reference[width + j];
      reference[j] = tensors[k] * alongXi + tensors[k + 1] * alongEta;
      reference[width + j] = tensors[k + 1] * alongXi + tensors[k + 2] * alongEta;
    }
    this.bases[corner % 3].basis.gradientMoments.addTo(this.local, i * width, reference, 0);
  }

  solve(): void {
    const { size, unknowns, firsts, offsets } = this.layout;
    const { local, unknowns: x } = this;
    for (let i = 0; i < size; i++) x[i] = 0;
    for (let i = 0; i < unknowns.length; i++) if (unknowns[i] !== NONE) x[unknowns[i]] += local[i];
    solveSkyline(size, firsts, offsets, this.factor, x);
    for (let i = 0; i < unknowns.length; i++) local[i] = unknowns[i] === NONE ? 0 : x[unknowns[i]];
  }

  /** Adds the solution to a polynomial of degree ≥ the patch's, kept `stride` coefficients a triangle. */
  addSolutionTo(coefficients: Float64Array, stride: number): void {
    const { corners, size } = this.fan;
    for (let i = 0; i < size; i++) {
      const { synthesis } = this.bases[corners[i] % 3].basis;
      synthesis.addTo(coefficients, triangleOf(corners[i]) * stride, this.local, i * this.width);
    }
  }

  private factorize(): void {
    const { size, firsts, offsets, nEntries, entries } = this.layout;
    const { factor, tensors, width, fan } = this;
    for (let k = 0; k <= nEntries; k++) factor[k] = 0;
    for (let t = 0, entry = 0; t < fan.size; t++) {
      const corner = fan.corners[t] % 3;
      const { stiffness } = this.bases[corner].basis;
      const at = fan.corners[t] - corner;
      const xiXi = tensors[at];
      const xiEta = tensors[at + 1];
      const etaEta = tensors[at + 2];
      for (let i = 0; i < width; i++) {
        for (let k = 3 * i * width, end = k + 3 * i; k <= end; k += 3) {
          factor[entries[entry++]] +=
            xiXi * stiffness[k] + xiEta * stiffness[k + 1] + etaEta * stiffness[k + 2];
        }
      }
    }
    factorSkyline(size, firsts, offsets, factor);
  }
}
