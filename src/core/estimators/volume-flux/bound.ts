// The bound of Vohralík (2006) for any conservative cell-centred scheme. docs/methods/upwinding.md has the proof.
import { energyNorms } from '../../data/energy-norm';
import { gradient, rootOfSquares } from '../../fem/calculus';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { fluxAsPolynomial } from '../../fem/raviart-thomas';
import { standingOf } from '../../frame';
import type { ConvectionEquation } from '../../models/convection/equation';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import type { CellSolution } from '../../schemes/cell-system';
import { sharesOfSum } from '../convected/shares';
import { dirichletTerm } from '../data-terms';
import type { Estimate, Estimator } from '../estimator';
import { liftingTerms } from '../lifting-terms';
import { averagedPotential } from '../nodal-averaging';
import { balanceCaveats } from './balance';
import { repairTerms, residualTerm } from './cell-terms';
import { printedPotential } from './printed-potential';
import { sideTerms } from './side-terms';
import { SHARP, type Variant } from './variants';
import { weightsOf } from './weights';

/**
 * Bounds (‖K^½∇(u − u_h)‖² + ‖μ^½(u − u_h)‖²)^½, with the gradient taken triangle by triangle. u_h may be any
 * piecewise quadratic, and is best the postprocessed one. `data.transport` must be there.
 */
export function volumeFluxBound(
  data: DiscreteData,
  equation: ConvectionEquation,
  solution: CellSolution & { u: PiecewisePolynomial },
  variant = SHARP,
): Estimate {
  const { mesh, conductivity, conditions } = data;
  const { transport } = equation;
  const { u, flux, convectiveFlux } = solution;
  const slope = gradient(mesh, u);
  const s = variant.isAsPrinted
    ? printedPotential(data, transport, u, convectiveFlux)
    : averagedPotential(data, u);
  const weights = weightsOf(data, transport, variant);
  const { potential, ...repairs } = repairTerms(data, equation, solution, s, weights, variant);
  const { usesTrace, ...sides } = sideTerms(data, transport, convectiveFlux, s, weights, variant);
  const lifting = dirichletTerm(mesh, conductivity, conditions, s);
  const { dirichlet, carried } = liftingTerms(data, lifting.terms);
  const residuals = {
    residual: residualTerm(data, equation, u, slope, flux, weights, variant),
    ...repairs,
    ...sides,
    flux: energyNorms(mesh, conductivity, slope, flux),
    carried,
  };

  // The distance from a continuous function with the right boundary values, and the bound of the residual.
  const distance = potential.map((term, k) => term + dirichlet[k]);
  const residual = Object.values(residuals).reduce(
    (sum, terms) => sum.map((term, k) => term + terms[k]),
    variant.isAsPrinted ? dirichlet : new Float64Array(mesh.nTriangles),
  );
  const indicators = variant.isAsPrinted
    ? sharesOfSum([1, distance], [1, residual])
    : distance.map((term, k) => Math.hypot(term, residual[k]));
  const caveats = [
    ...data.caveats,
    ...weights.caveats,
    ...lifting.doubts.caveats('The slope of the Dirichlet data'),
    ...(usesTrace && variant.traceCaveat ? [variant.traceCaveat] : []),
    ...balanceCaveats(data, transport, solution, rootOfSquares(indicators)),
  ];
  return {
    indicators,
    terms: { potential, ...residuals, dirichlet },
    caveats,
    standing: standingOf(caveats),
    pictures: () => ({ fields: { postprocessed: u, potential: s, flux: fluxAsPolynomial(mesh, flux) } }),
  };
}

export const volumeFluxEstimator =
  (variant: Variant): Estimator =>
  ({ data, equation, u, cellValues, flux, convectiveFlux }) =>
    volumeFluxBound(
      data,
      equation as ConvectionEquation,
      { u, cellValues: cellValues!, flux: flux!, convectiveFlux: convectiveFlux! },
      variant,
    );
