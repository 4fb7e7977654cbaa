import type { Pictures } from '../../adapt/assessment';
import type { Conductivity } from '../../data/conductivity';
import { dimension } from '../../fem/dubiner';
import { piecewiseConstant, zeroField, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { streamlines } from '../../fem/streamlines';
import { AffineMap } from '../../mesh/affine-map';
import type { Mesh } from '../../mesh/mesh';
import { TriangleQuadrature } from '../../quadrature/triangle-quadrature';
import type { ConvectionEquation } from './equation';

/** The streamlines of a run are traced on its first mesh, which may be coarse, so w gets a higher degree there. */
const [DRAWN_DEGREE, TRACED_DEGREE] = [2, 6];

const traced = new WeakMap<ConvectionEquation, Float64Array>();

/** If there is any flow, adds its velocity, its streamlines and its Péclet number to the pictures of a step. */
export function withFlowPictures(
  pictures: Pictures,
  equation: ConvectionEquation,
  { mesh, conductivity }: { mesh: Mesh; conductivity: Conductivity },
): Pictures {
  const velocity = velocityOn(mesh, equation, DRAWN_DEGREE);
  if (velocity.coefficients.every((c) => c === 0)) return pictures;
  if (!traced.has(equation))
    traced.set(equation, streamlines(mesh, velocityOn(mesh, equation, TRACED_DEGREE)));
  return {
    ...pictures,
    fields: { ...pictures.fields, velocity, peclet: pecletNumbers(mesh, conductivity, velocity) },
    lines: { streamlines: traced.get(equation)!.slice(), ...pictures.lines },
  };
}

function velocityOn(mesh: Mesh, { transport }: ConvectionEquation, wanted: number): PiecewisePolynomial {
  const degree = transport.every(({ flow }) => flow.constants) ? 0 : wanted;
  const field = zeroField(mesh.nTriangles, degree, 2);
  const rule = new TriangleQuadrature(mesh, degree);
  const n = dimension(degree);
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const { values } = rule.on(triangle, transport[mesh.regions[triangle]].flow);
    for (let d = 0; d < 2; d++) rule.project(values[d], field.coefficients, (2 * triangle + d) * n, n);
  }
  return field;
}

/** |w| h/(2K), with the root mean square of w and the least eigenvalue of K. */
function pecletNumbers(
  mesh: Mesh,
  conductivity: Conductivity,
  { degree, coefficients }: PiecewisePolynomial,
): PiecewisePolynomial {
  const map = new AffineMap(mesh);
  const n = 2 * dimension(degree);
  return piecewiseConstant(
    new Float64Array(mesh.nTriangles).map((_, triangle) => {
      let speed2 = 0;
      for (let j = n * triangle; j < n * triangle + n; j++) speed2 += coefficients[j] ** 2;
      return (Math.sqrt(speed2) * map.moveTo(triangle).diameter()) / (2 * conductivity.least(triangle));
    }),
  );
}
