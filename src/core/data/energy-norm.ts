import { dimension } from '../fem/dubiner';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { fluxTable, toPhysicalFlux, type RaviartThomasField } from '../fem/raviart-thomas';
import { BLOCK } from '../fem/table';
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
  const sigma = new Float64Array(2 * m * BLOCK);
  const g = gradient.coefficients;
  const { table } = conductivity;

  for (let triangle = 0; triangle < norms.length; triangle++) {
    const own = 2 * m * (triangle % BLOCK);
    if (toPolynomial && own === 0) {
      toPolynomial.applyToEach(
        sigma,
        flux.coefficients,
        Math.min(BLOCK, norms.length - triangle),
        triangle * toPolynomial.nColumns,
      );
    }
    map.moveTo(triangle);
    if (flux) toPhysicalFlux(map, sigma, own, m);
    const at = 2 * n * triangle;
    let mean = 0;
    if (conductivity.varies(triangle)) {
      const rule = conductivity.sample(triangle, degree);
      const [xx, xy, yy] = rule.values;
      for (let q = 0; q < rule.n; q++) {
        const [gx, gy] = [rule.combine(g, at, n, q), rule.combine(g, at + n, n, q)];
        const dx = xx[q] * gx + xy[q] * gy + rule.combine(sigma, own, m, q);
        const dy = xy[q] * gx + yy[q] * gy + rule.combine(sigma, own + m, m, q);
        mean +=
          rule.weights[q] *
          (dx ** 2 / xx[q] + (dy - (xy[q] / xx[q]) * dx) ** 2 / (yy[q] - xy[q] ** 2 / xx[q]));
      }
    } else {
      // d·K⁻¹d for d = K g + σ, as a sum of two squares by Cholesky's factors of K.
      const k = conductivity.at(triangle);
      const shear = table[k + 1] / table[k];
      let along2 = 0;
      let across2 = 0;
      for (let j = 0; j < (flux ? m : n); j++) {
        const gx = j < n ? g[at + j] : 0;
        const gy = j < n ? g[at + n + j] : 0;
        const dx = table[k] * gx + table[k + 1] * gy + sigma[own + j];
        const across = table[k + 1] * gx + table[k + 2] * gy + sigma[own + m + j] - shear * dx;
        along2 += dx * dx;
        across2 += across * across;
      }
      mean = along2 / table[k] + across2 / (table[k + 2] - shear * table[k + 1]);
    }
    norms[triangle] = Math.sqrt((mean * map.det) / 2);
  }
  return norms;
}
