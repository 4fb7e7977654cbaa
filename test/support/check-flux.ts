import { expect } from 'vitest';
import { gradient } from '../../src/core/fem/calculus';
import { dimension } from '../../src/core/fem/dubiner';
import { legendre } from '../../src/core/fem/legendre';
import { valueAt } from '../../src/core/fem/piecewise-polynomial';
import { dot } from '../../src/core/fem/table';
import { AffineMap, pointOnSide, segmentOf } from '../../src/core/mesh/affine-map';
import { NONE } from '../../src/core/mesh/mesh';
import { gauss } from '../../src/core/quadrature/gauss';

/**
 * The one validator of fluxes. From point values of a vector polynomial it checks that the normal component is
 * continuous, and that divergence and Neumann data are met in all moments up to `degree`. Defects are total
 * fluxes, measured against the largest flux through a side.
 */
export function checkFlux(mesh, flux, { source, inflows }, degree, tolerance = 1e-9) {
  const { points, weights } = gauss(flux.degree + 2);
  const through = (side, s) => {
    const { nx, ny, length } = segmentOf(mesh, side);
    const at = (component) => valueAt(flux, Math.floor(side / 3), ...pointOnSide(side % 3, s), component);
    return length * (at(0) * nx + at(1) * ny);
  };
  const worst = { jump: 0, inflow: 0, divergence: 0 };
  let scale = 0;
  mesh.twins.forEach((twin, side) => {
    const values = points.map((s) => through(side, s));
    scale = Math.max(scale, ...values.map(Math.abs));
    if (twin !== NONE)
      worst.jump = Math.max(worst.jump, ...points.map((s, i) => Math.abs(values[i] + through(twin, 1 - s))));
    for (let k = 0; inflows.has(side) && k <= degree; k++) {
      const moment = dot(
        values,
        points.map((s, i) => weights[i] * legendre(k, s)[k]),
      );
      worst.inflow = Math.max(
        worst.inflow,
        Math.abs(moment + segmentOf(mesh, side).length * inflows.get(side).coefficients[k]),
      );
    }
  });

  const [n, lower, nSource] = [flux.degree, flux.degree - 1, source.degree].map(dimension);
  const derivatives = [0, 1].map((component) => {
    const coefficients = flux.coefficients.filter((_, i) => Math.floor(i / n) % 2 === component);
    return gradient(mesh, { degree: flux.degree, components: 1, coefficients }).coefficients;
  });
  const map = new AffineMap(mesh);
  for (let t = 0; t < mesh.nTriangles; t++) {
    for (let j = 0; j < dimension(degree); j++) {
      const divergence = derivatives[0][2 * t * lower + j] + derivatives[1][(2 * t + 1) * lower + j];
      const wanted = j < nSource ? source.coefficients[t * nSource + j] : 0;
      worst.divergence = Math.max(worst.divergence, (Math.abs(divergence - wanted) * map.moveTo(t).det) / 2);
    }
  }
  for (const [name, defect] of Object.entries(worst))
    expect(defect, name).toBeLessThanOrEqual(tolerance * scale);
}
