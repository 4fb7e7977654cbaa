// The indicators of Carstensen, Lazarov and Tomov (2003). They have no weights in K, and their constants are unknown.
import type { Estimate, Estimator, Measure } from '../../../estimators/estimator';
import { dot } from '../../../fem/table';
import { mapValues } from '../../../map-values';
import { AffineMap } from '../../../mesh/affine-map';
import { NONE, triangleOf, type Mesh } from '../../../mesh/mesh';
import { TriangleQuadrature } from '../../../quadrature/triangle-quadrature';
import { averagingSquares } from './averaging';
import { residualsOf, type Residuals } from './residuals';
import type { BoxSolution } from './scheme';
import { upwindSquares } from './upwind-terms';

/** From the squares of the terms on each triangle. */
function indicatorOf(squares: Record<string, Float64Array>): Estimate {
  const all = Object.values(squares);
  return {
    indicators: all[0].map((_, triangle) => Math.sqrt(all.reduce((sum, term) => sum + term[triangle], 0))),
    terms: mapValues(squares, (term) => term.map(Math.sqrt)),
    standing: 'indicator',
    caveats: [],
    pictures: () => ({ fields: {} }),
  };
}

/** Gives the squares on the sides to the triangles: half of an inner edge's to each, and all of a boundary side's. */
function gathered(mesh: Mesh, square: (side: number) => number): Record<string, Float64Array> {
  const [jump, boundary] = [new Float64Array(mesh.nTriangles), new Float64Array(mesh.nTriangles)];
  mesh.twins.forEach((twin, side) => {
    if (twin === NONE) boundary[triangleOf(side)] += square(side);
    else jump[triangleOf(side)] += square(side) / 2;
  });
  return { jump, 'boundary-residual': boundary };
}

const ofUpwinding = (solution: BoxSolution): Record<string, Float64Array> =>
  solution.settings.convection === 'upwind' ? { 'box-upwinding': upwindSquares(solution) } : {};

/** h²‖R‖² in the triangles and h‖R‖² on the edges. */
export const residualIndicator: Estimator = (solution) => {
  const { inside, onSides } = residualsOf(solution);
  return indicatorOf({
    residual: inside.sizes.map((h, triangle) => h * h * inside.whole2[triangle]),
    ...gathered(solution.data.mesh, (side) => onSides.sizes[side] * onSides.whole2[side]),
    ...ofUpwinding(solution as BoxSolution),
  });
};

/** Averages that stop at an interface cannot see the flux jump across it, so those edges keep their residuals. */
export const averagingIndicator: Estimator = (solution) => {
  const { mesh } = solution.data;
  const { sizes, whole2 } = residualsOf(solution).onSides;
  const isAveraged = (side: number, twin: number): boolean =>
    twin !== NONE && mesh.regions[triangleOf(side)] === mesh.regions[triangleOf(twin)];
  return indicatorOf({
    'box-averaging': averagingSquares(solution as BoxSolution),
    ...gathered(mesh, (side) => (isAveraged(side, mesh.twins[side]) ? 0 : sizes[side] * whole2[side])),
    ...ofUpwinding(solution as BoxSolution),
  });
};

const inL2: Measure = {
  errors({ data: { mesh }, u }, exact) {
    const rule = new TriangleQuadrature(mesh, 2);
    const map = new AffineMap(mesh);
    return new Float64Array(mesh.nTriangles).map((_, triangle) => {
      const [values] = rule.on(triangle, exact.state[mesh.regions[triangle]]).values;
      let mean = 0;
      for (let q = 0; q < rule.n; q++)
        mean += rule.weights[q] * (values[q] - rule.combine(u.coefficients, 3 * triangle, 3, q)) ** 2;
      return Math.sqrt((mean * map.moveTo(triangle).det) / 2);
    });
  },
  size({ data: { mesh }, u }) {
    const map = new AffineMap(mesh);
    let sum = 0;
    for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
      const own = u.coefficients.subarray(3 * triangle, 3 * triangle + 3);
      sum += (dot(own, own) * map.moveTo(triangle).det) / 2;
    }
    return Math.sqrt(sum);
  },
};

/** The mean of a residual gains a power of h by duality. The rest does not: boxes test with constants only. */
const dualSquare = ({ sizes, whole2, varying2 }: Residuals, at: number): number =>
  varying2[at] + sizes[at] ** 2 * whole2[at];

export const l2Indicator: Estimator = (solution) => {
  const { inside, onSides } = residualsOf(solution);
  return indicatorOf({
    residual: inside.sizes.map((h, triangle) => h * h * dualSquare(inside, triangle)),
    ...gathered(solution.data.mesh, (side) => onSides.sizes[side] * dualSquare(onSides, side)),
  });
};
l2Indicator.measure = inL2;
