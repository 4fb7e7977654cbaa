import { energyNorms } from '../data/energy-norm';
import { dimension } from '../fem/dubiner';
import { zeroField } from '../fem/piecewise-polynomial';
import { asPolynomial, continuousSpace } from '../fem/space';
import { Table } from '../fem/table';
import { invert } from '../linalg/invert';
import { AffineMap } from '../mesh/affine-map';
import type { Estimator } from './estimator';

/**
 * ‖K^½(G − ∇u_h)‖, where G is continuous and of the degree of ∇u_h, or linear. Each of its unknowns is the mean,
 * by area, of what the triangles round it give.
 */
export const zienkiewiczZhu: Estimator = ({ data: { mesh, conductivity }, gradient }) => {
  const space = continuousSpace(mesh, Math.max(1, gradient.degree));
  const { basis, dofs, signs } = space;
  const [n, m] = [basis.size, dimension(gradient.degree)];
  const analysis = Table.fromColumns(invert(basis.functions).slice(0, m));
  const map = new AffineMap(mesh);
  const local = new Float64Array(n);
  const smoothed = zeroField(mesh.nTriangles, basis.degree, 2);
  const change = zeroField(mesh.nTriangles, basis.degree, 2);
  for (let d = 0; d < 2; d++) {
    const [sums, areas] = [new Float64Array(space.nDofs), new Float64Array(space.nDofs)];
    for (let triangle = 0, at = 0; triangle < mesh.nTriangles; triangle++) {
      const { det } = map.moveTo(triangle);
      analysis.addTo(local.fill(0), 0, gradient.coefficients, (2 * triangle + d) * m);
      for (let i = 0; i < n; i++, at++) {
        sums[dofs[at]] += det * signs[at] * local[i];
        areas[dofs[at]] += det;
      }
    }
    asPolynomial(
      space,
      sums.map((sum, dof) => sum / areas[dof]),
    ).coefficients.forEach((c, at) => {
      const row = 2 * Math.floor(at / n) + d;
      const j = at % n;
      smoothed.coefficients[row * n + j] = c;
      change.coefficients[row * n + j] = c - (j < m ? gradient.coefficients[row * m + j] : 0);
    });
  }
  const indicators = energyNorms(mesh, conductivity, change);
  return {
    indicators,
    terms: { flux: indicators },
    standing: 'indicator',
    caveats: [],
    pictures: () => ({ fields: { flux: conductivity.fluxOf(smoothed) } }),
  };
};
