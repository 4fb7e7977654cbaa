import type { AffineMap } from '../mesh/affine-map';
import { dimension } from './dubiner';
import { gradientTable } from './reference';
import { dot, Table } from './table';

/** For each pair of vector polynomials, given by components: the means of ξξ, ξη + ηξ and ηη. */
export const tensorProducts = (vectors: Float64Array[][]): Float64Array =>
  Float64Array.from(
    vectors.flatMap(([aXi, aEta]) =>
      vectors.flatMap(([bXi, bEta]) => [dot(aXi, bXi), dot(aXi, bEta) + dot(aEta, bXi), dot(aEta, bEta)]),
    ),
  );

/** Shape functions on the reference triangle, given by their coefficients in Dubiner's basis. */
export class LocalBasis {
  readonly degree: number;
  readonly size: number;
  readonly functions: Float64Array[];
  /** ∂/∂ξ followed by ∂/∂η, each of degree − 1. */
  readonly gradients: Float64Array[];
  /** From coefficients in this basis to Dubiner's. */
  readonly synthesis: Table;
  /** From a polynomial of this degree to its means against the shape functions. */
  readonly moments: Table;
  /** From a vector polynomial of degree − 1 to its means against their reference gradients. */
  readonly gradientMoments: Table;
  /** For each pair, the means of ∂ξ∂ξ, ∂ξ∂η + ∂η∂ξ and ∂η∂η: with a reference tensor they give the stiffness. */
  readonly stiffness: Float64Array;

  constructor(degree: number, functions: Float64Array[]) {
    this.degree = degree;
    this.size = functions.length;
    this.functions = functions;
    const lower = Math.max(degree - 1, 0);
    this.gradients = functions.map((coefficients) => gradientTable(degree, lower).times(coefficients));
    this.synthesis = Table.fromColumns(functions);
    this.moments = new Table(functions);
    this.gradientMoments = new Table(this.gradients);
    const halves = this.gradients.map((both) => [
      both.subarray(0, dimension(lower)),
      both.subarray(dimension(lower)),
    ]);
    this.stiffness = tensorProducts(halves);
  }
}

/** G = |T| J⁻¹ K J⁻ᵀ, so that ∫_T K∇u·∇v is the mean of G ∇̂u·∇̂v. Tensors are three numbers: xx, xy, yy. */
export function referenceTensor(
  map: AffineMap,
  tensors: Float64Array,
  at: number,
  out: Float64Array,
  outAt = 0,
): void {
  const { xXi, xEta, yXi, yEta } = map;
  const xx = tensors[at];
  const xy = tensors[at + 1];
  const yy = tensors[at + 2];
  const scale = 0.5 / map.det;
  out[outAt] = scale * (xx * yEta * yEta - 2 * xy * yEta * xEta + yy * xEta * xEta);
  out[outAt + 1] = scale * (xy * (yEta * xXi + xEta * yXi) - xx * yEta * yXi - yy * xEta * xXi);
  out[outAt + 2] = scale * (xx * yXi * yXi - 2 * xy * yXi * xXi + yy * xXi * xXi);
}
