import { energyNorms } from '../data/energy-norm';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import type { RaviartThomasField } from '../fem/raviart-thomas';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import type { Estimate } from './estimator';
import { dirichletTerm, neumannTerm, oscillationTerm } from './data-terms';

/**
 * Prager and Synge: for a continuous u_h and any flux with the right totals on triangles and Neumann sides,
 * ‖K^½∇(u − u_h)‖² ≤ Σ η_K², with η_K² = (η_F + η_osc + η_N)² + η_D².
 */
export function energyBound(
  data: DiscreteData,
  potential: PiecewisePolynomial,
  gradient: PiecewisePolynomial,
  flux: RaviartThomasField,
): Omit<Estimate, 'pictures'> {
  const { mesh, conductivity } = data;
  const boundary = dirichletTerm(mesh, conductivity, data.conditions, potential);
  const terms = {
    flux: energyNorms(mesh, conductivity, gradient, flux),
    oscillation: oscillationTerm(mesh, conductivity, data.source, flux),
    neumann: neumannTerm(mesh, conductivity, data, flux),
    dirichlet: boundary.terms,
  };
  const indicators = new Float64Array(mesh.nTriangles);
  for (let k = 0; k < indicators.length; k++) {
    indicators[k] = Math.sqrt(
      (terms.flux[k] + terms.oscillation[k] + terms.neumann[k]) ** 2 + terms.dirichlet[k] ** 2,
    );
  }
  const caveats = [...data.caveats, ...boundary.doubts.caveats('The slope of the Dirichlet data')];
  return { indicators, terms, caveats, standing: caveats.length > 0 ? 'conditional' : 'guaranteed' };
}
