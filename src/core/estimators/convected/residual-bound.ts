// Bounds φ ↦ (f − div σ, φ) + ⟨g + σ·n, φ⟩ − (c, ∇φ) by Σ ρ_K |||φ|||_K, with the cut-offs of Ern and Vohralík.
import { rootOfSquares, toPhysicalGradient } from '../../fem/calculus';
import { dimension } from '../../fem/dubiner';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import type { RaviartThomasField } from '../../fem/raviart-thomas';
import { gradientTable, traceTable } from '../../fem/reference';
import { AffineMap, segmentOf } from '../../mesh/affine-map';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import { neumannTerm, oscillationTerm } from '../data-terms';
import { cutOffs, cutOffShares, scalesOf } from '../element-scales';

export interface ResidualBound {
  /** ρ_K. */
  sizes: Float64Array;
  terms: Record<string, Float64Array>;
  caveats: string[];
}

/** A flux with the right totals on the triangles and the natural sides of these data. */
export interface Balanced {
  data: DiscreteData;
  flux: RaviartThomasField;
  /** ‖d‖/√μ for the part d of the source that was left to the reaction, and is no longer in the data. */
  imbalance?: Float64Array;
  caveats: string[];
}

/** `distances` bound the part with c. */
export function residualBound(
  { data, flux, imbalance, caveats }: Balanced,
  distances: Float64Array,
): ResidualBound {
  const { mesh, conductivity } = data;
  const shares = cutOffShares(scalesOf(data));
  const oscillation = oscillationTerm(mesh, conductivity, data.source, flux).map(
    (term, k) => shares[k] * term,
  );
  // The square of a trace is at most a product of ‖φ − mean‖ and ‖∇φ‖, so it gains the cut-off once.
  const neumann = neumannTerm(mesh, conductivity, data, flux).map((term, k) => Math.sqrt(shares[k]) * term);
  return {
    sizes: distances.map((distance, k) => distance + oscillation[k] + neumann[k] + (imbalance?.[k] ?? 0)),
    terms: { flux: distances, oscillation, neumann, ...(imbalance && { imbalance }) },
    caveats,
  };
}

/**
 * What (c, ∇φ) costs on each triangle after an integration by parts: m ‖div c − mean‖ + √m̃ Σ √C ‖c·n‖_e, with
 * m̃ = 2 (1 + 1/π) m/√K and C = |e| h/|T|. Under a strong reaction it grows like K^−¼, where ‖K^−½c‖ has K^−½.
 */
export function byParts(data: DiscreteData, { degree, coefficients }: PiecewisePolynomial): Float64Array {
  const scales = scalesOf(data);
  const map = new AffineMap(data.mesh);
  const n = dimension(degree);
  const toGradient = gradientTable(degree, degree);
  const toTraces = [0, 1, 2].map((side) => traceTable(degree, side));
  const [slopes, normal] = [new Float64Array(4 * n), new Float64Array(degree + 1)];
  return cutOffs(scales, 1 / Math.PI).map((m, triangle) => {
    const at = 2 * n * triangle;
    const area = map.moveTo(triangle).det / 2;
    slopes.fill(0);
    for (let d = 0; d < 2; d++) {
      toGradient.addTo(slopes, 2 * n * d, coefficients, at + n * d);
      toPhysicalGradient(map, slopes, 2 * n * d, n);
    }
    let inside2 = 0;
    for (let j = 1; j < n; j++) inside2 += (slopes[j] + slopes[3 * n + j]) ** 2;
    let across = 0;
    for (let i = 0; i < 3; i++) {
      const { length, nx, ny } = segmentOf(data.mesh, 3 * triangle + i);
      toTraces[i].addTo(normal.fill(0), 0, coefficients, at, nx);
      toTraces[i].addTo(normal, 0, coefficients, at + n, ny);
      across += length * rootOfSquares(normal);
    }
    const ofTrace = (2 * (1 + 1 / Math.PI) * m) / Math.sqrt(scales.conductivities[triangle]);
    return m * Math.sqrt(area * inside2) + Math.sqrt((ofTrace * scales.diameters[triangle]) / area) * across;
  });
}
