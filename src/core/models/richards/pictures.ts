import type { Pictures } from '../../adapt/assessment';
import { levelLines } from '../../fem/level-lines';
import { interpolationTable, nodalValuesTable } from '../../fem/nodal-basis';
import { zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import type { Approximation } from './iteration';
import type { Setting } from './setting';

/** The saturation is drawn by its values at the corners, so that it stays within (0, 1]. */
export function picturesOf({ mesh, equation }: Setting, { pressure, flux }: Approximation): Pictures {
  const { nTriangles, regions, triangles, vertices } = mesh;
  const pressures = new Float64Array(3 * nTriangles);
  nodalValuesTable(pressure.degree, 1).applyToEach(pressures, pressure.coefficients, nTriangles);
  const lawAt = (corner: number): (typeof equation.laws)[number] =>
    equation.laws[regions[Math.floor(corner / 3)]];
  const saturation: PiecewisePolynomial = zeroField(nTriangles, 1);
  const saturations = pressures.map((p, corner) => lawAt(corner).at(p).saturation);
  interpolationTable(1).applyToEach(saturation.coefficients, saturations, nTriangles);

  // The entry pressure may differ from one triangle to the next, so each has corners of its own.
  const apart = {
    vertices: new Float64Array(6 * nTriangles).map((_, k) => vertices[2 * triangles[k >> 1] + (k & 1)]),
    triangles: triangles.map((_, corner) => corner),
  };
  const wetness = pressures.map((p, corner) => lawAt(corner).alpha * (p - lawAt(corner).entry));
  return {
    fields: { solution: pressure, saturation, flux },
    lines: { saturated: levelLines(apart, wetness, 1e-12) },
  };
}
