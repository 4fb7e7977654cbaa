import type { Conductivity } from '../data/conductivity';
import { dubinerBasis, units } from '../fem/broken-space';
import { dimension } from '../fem/dubiner';
import { traceTable } from '../fem/reference';
import { once } from '../memo';
import { AffineMap, segmentOf } from '../mesh/affine-map';
import { triangleOf, type Mesh } from '../mesh/mesh';

/** The traces of ∂/∂ξ and of ∂/∂η of Dubiner's functions on a side, each with degree + 1 coefficients. */
const slopeTraces = once((degree: number, side: number): Float64Array[] =>
  [0, dimension(degree - 1)].map((at) =>
    Float64Array.from(
      dubinerBasis(degree).gradients.flatMap((both) => [...traceTable(degree - 1, side).times(both, at), 0]),
    ),
  ),
);

/** The polynomials r_k whose mean against any v of this degree is coefficient k of the trace of v. */
const liftings = once((degree: number, side: number): Float64Array[] =>
  units(degree + 1).map((unit) => {
    const lifting = new Float64Array(dimension(degree));
    traceTable(degree, side).addTransposedTo(lifting, 0, unit, 0);
    return lifting;
  }),
);

/**
 * K∇v·n on a side, for each of Dubiner's functions v. Where K varies, K∇v is first projected on the same degree, as
 * `Conductivity.fluxOf` does: so the scheme and its fluxes agree to round-off, and K is never sampled on an edge.
 */
export class NormalFluxes {
  private readonly mesh: Mesh;
  private readonly conductivity: Conductivity;
  private readonly map: AffineMap;

  constructor(mesh: Mesh, conductivity: Conductivity) {
    this.mesh = mesh;
    this.conductivity = conductivity;
    this.map = new AffineMap(mesh);
  }

  /** Writes degree + 1 Legendre coefficients for each function, times a weight. */
  write(side: number, degree: number, weight: number, out: Float64Array, at: number): void {
    const { conductivity } = this;
    const triangle = triangleOf(side);
    const { xXi, xEta, yXi, yEta, det } = this.map.moveTo(triangle);
    const { nx, ny } = segmentOf(this.mesh, side);
    // K∇v·n = ∇̂v·J⁻¹Kn
    const direction = (xx: number, xy: number, yy: number): [number, number] => {
      const [x, y] = [(weight * (xx * nx + xy * ny)) / det, (weight * (xy * nx + yy * ny)) / det];
      return [yEta * x - xEta * y, xXi * y - yXi * x];
    };

    if (!conductivity.varies(triangle)) {
      const { table } = conductivity;
      const k = conductivity.at(triangle);
      const [a, b] = direction(table[k], table[k + 1], table[k + 2]);
      const [dXi, dEta] = slopeTraces(degree, side % 3);
      for (let i = 0; i < dXi.length; i++) out[at + i] = a * dXi[i] + b * dEta[i];
      return;
    }
    const [n, lower, m] = [dimension(degree), dimension(degree - 1), degree + 1];
    const { gradients } = dubinerBasis(degree);
    const tests = liftings(degree, side % 3);
    const rule = conductivity.sample(triangle, degree);
    const [xx, xy, yy] = rule.values;
    const weighted = new Float64Array(m);
    out.fill(0, at, at + n * m);
    for (let q = 0; q < rule.n; q++) {
      const [a, b] = direction(xx[q], xy[q], yy[q]);
      for (let k = 0; k < m; k++) weighted[k] = rule.weights[q] * rule.combine(tests[k], 0, n, q);
      for (let j = 0; j < n; j++) {
        const flux =
          a * rule.combine(gradients[j], 0, lower, q) + b * rule.combine(gradients[j], lower, lower, q);
        for (let k = 0; k < m; k++) out[at + j * m + k] += flux * weighted[k];
      }
    }
  }
}
