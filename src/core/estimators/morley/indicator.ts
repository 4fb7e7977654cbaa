import { energyNorms } from '../../data/energy-norm';
import { gradient, rootOfSquares } from '../../fem/calculus';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { onceFor } from '../../memo';
import { segmentOf } from '../../mesh/affine-map';
import { frozenData } from '../../models/convection/galerkin';
import { reactionNorms } from '../../models/convection/reaction-norms';
import { trueErrors } from '../../models/diffusion/true-error';
import type { TiledSolution } from '../../polygonal/problem';
import { forEachFan } from '../../polygonal/tiling';
import { evaluateRows } from '../../schemes/diamond/affine-rows';
import { cellsOf, type Cells } from '../../schemes/diamond/cells';
import { nodeValues } from '../../schemes/diamond/node-values';
import { sideFlows } from '../../schemes/upwinding';
import { scalesOf } from '../element-scales';
import type { Estimator, Solution } from '../estimator';
import { interpolateOnRectangles, interpolateOnTriangles, isHalfOfSide } from './interpolant';
import { cellResiduals, faceResiduals } from './residuals';

const BEYOND_THE_PAPER =
  'The residuals include convection and reaction, but the theory of this indicator does not. It has no term for upwinding.';

interface Interpolant {
  cells: Cells;
  u: PiecewisePolynomial;
  slope: PiecewisePolynomial;
}

/** A solution that names its cells has rectangles. */
const interpolantOf = onceFor((solution: Solution): Interpolant => {
  const { data, equation, cellValues, flux, cells: rectangles } = solution as TiledSolution;
  const cells = rectangles ?? cellsOf(data.mesh);
  const values = new Float64Array(cells.count);
  cells.of.forEach((cell, triangle) => (values[cell] = cellValues!.coefficients[triangle]));
  const nodes = evaluateRows(nodeValues(data, cells, sideFlows(data.mesh, equation.transport)), values);
  const u = rectangles
    ? interpolateOnRectangles(data, cells, nodes, flux!.coefficients)
    : interpolateOnTriangles(data, nodes, flux!.coefficients);
  return { cells, u, slope: gradient(data.mesh, u) };
});

/** For diamond fluxes on triangles or rectangles. It is about the error of the Morley interpolant. */
export const morleyIndicator: Estimator = (solution) => {
  const { data, equation, cells: rectangles } = solution as TiledSolution;
  const { mesh } = data;
  const { cells, u, slope } = interpolantOf(solution);
  const scales = scalesOf(data);
  const spans = Float64Array.from(mesh.twins, (_, side) => segmentOf(mesh, side).length);
  if (rectangles) {
    forEachFan(cells, (first, end) => {
      // Side 2 of the first triangle is half a diagonal.
      scales.diameters.fill(2 * spans[3 * first + 2], first, end);
      for (let k = first + 1; k < end; k++)
        if (isHalfOfSide(data, k - 1, k)) spans[3 * k] = spans[3 * k - 3] += spans[3 * k];
    });
  }
  const hasTransport = equation.transport.some(
    ({ operator }) => operator.constants?.some((c) => c !== 0) ?? true,
  );
  const frozen = hasTransport ? { ...data, ...frozenData(data, equation, u, slope) } : data;
  const flux = data.conductivity.fluxOf(slope);
  const residual = cellResiduals(frozen, flux, scales);
  const { jump, tangential } = faceResiduals(frozen, cells, slope, flux, spans, scales);
  return {
    indicators: residual.map((term, k) => Math.hypot(term, jump[k], tangential[k])),
    terms: { residual, jump, tangential },
    standing: 'indicator',
    caveats: hasTransport ? [BEYOND_THE_PAPER] : [],
    pictures: () => ({ fields: { interpolant: u, 'raw-flux': flux } }),
  };
};

morleyIndicator.measure = {
  errors(solution, exact) {
    const { u, slope } = interpolantOf(solution);
    return trueErrors(solution.data.mesh, exact, slope, u);
  },
  size(solution) {
    const { data, equation } = solution as TiledSolution;
    const { u, slope } = interpolantOf(solution);
    const parts = [energyNorms(data.mesh, data.conductivity, slope), reactionNorms(data.mesh, equation, u)];
    return Math.hypot(...parts.map(rootOfSquares));
  },
};
