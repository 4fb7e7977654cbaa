import { dimension } from '../fem/dubiner';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { fluxDimension, fluxTable, toPhysicalFlux, type RaviartThomasField } from '../fem/raviart-thomas';
import { AffineMap } from '../mesh/affine-map';
import type { Triangulation } from '../mesh/mesh';
import type { Conductivity } from './conductivity';

/** ‖K^−½(K g + σ)‖ on each triangle; without a flux σ, that is ‖K^½ g‖. */
export function energyNorms(
  mesh: Triangulation,
  conductivity: Conductivity,
  gradient: PiecewisePolynomial,
  flux?: RaviartThomasField,
): Float64Array {
  const norms = new Float64Array(mesh.regions.length);
  const map = new AffineMap(mesh);
  const n = dimension(gradient.degree);
  const degree = Math.max(gradient.degree, flux ? flux.degree + 1 : 0);
  const m = dimension(degree);
  const toPolynomial = flux && fluxTable(flux.degree, degree);
  const sigma = new Float64Array(2 * m);
  const g = gradient.coefficients;
  const { table } = conductivity;

  for (let triangle = 0; triangle < norms.length; triangle++) {
    map.moveTo(triangle);
    if (toPolynomial) {
      for (let j = 0; j < 2 * m; j++) sigma[j] = 0;
      toPolynomial.addTo(sigma, 0, flux.coefficients, triangle * fluxDimension(flux.degree));
      toPhysicalFlux(map, sigma, 0, m);
    }
    const at = 2 * n * triangle;
    let mean = 0;
    if (conductivity.varies(triangle)) {
      const rule = conductivity.sample(triangle);
      const [xx, xy, yy] = rule.values;
      for (let q = 0; q < rule.n; q++) {
        const [gx, gy] = [rule.combine(g, at, n, q), rule.combine(g, at + n, n, q)];
        mean +=
          rule.weights[q] *
          misfit2(xx[q], xy[q], yy[q], gx, gy, rule.combine(sigma, 0, m, q), rule.combine(sigma, m, m, q));
      }
    } else {
      const k = conductivity.at(triangle);
      for (let j = 0; j < m; j++) {
        mean += misfit2(
          table[k],
          table[k + 1],
          table[k + 2],
          j < n ? g[at + j] : 0,
          j < n ? g[at + n + j] : 0,
          sigma[j],
          sigma[m + j],
        );
      }
    }
    norms[triangle] = Math.sqrt((mean * map.det) / 2);
  }
  return norms;
}

/** d·K⁻¹d for d = K g + σ, as a sum of squares by Cholesky's factors of K. */
function misfit2(
  xx: number,
  xy: number,
  yy: number,
  gx: number,
  gy: number,
  sigmaX: number,
  sigmaY: number,
): number {
  const dx = xx * gx + xy * gy + sigmaX;
  const shear = xy / xx;
  const across = xy * gx + yy * gy + sigmaY - shear * dx;
  return (dx * dx) / xx + (across * across) / (yy - shear * xy);
}
