import { areEqual } from '../arrays';
import { energyNorms } from '../data/energy-norm';
import { gradient as gradientOf, rootOfSquares } from '../fem/calculus';
import { dimension } from '../fem/dubiner';
import { blend, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { fluxDimension, type RaviartThomasField } from '../fem/raviart-thomas';
import { standingOf } from '../frame';
import { AffineMap } from '../mesh/affine-map';
import type { DiscreteData } from '../models/diffusion/discrete-data';
import type { Estimate } from './estimator';
import { dirichletTerm, neumannTerm, oscillationTerm } from './data-terms';

/**
 * Prager and Synge: for any field g, such as the broken gradient of u_h,
 * ‖K^½(∇u − g)‖² ≤ Σ η_K², with η_K² = (η_F + η_osc + η_N)² + (η_NC + η_D)².
 * The potential must be continuous, take the Dirichlet data at the vertices, and constant data everywhere; the flux
 * must have the right totals on triangles and Neumann sides. Where g is the potential's gradient, η_NC is left out.
 */
export function energyBound(
  data: DiscreteData,
  potential: PiecewisePolynomial,
  gradient: PiecewisePolynomial,
  flux: RaviartThomasField,
  potentialGradient = gradientOf(data.mesh, potential),
): Omit<Estimate, 'pictures'> {
  const { mesh, conductivity } = data;
  const boundary = dirichletTerm(mesh, conductivity, data.conditions, potential);
  const isSame =
    gradient === potentialGradient || areEqual(gradient.coefficients, potentialGradient.coefficients);
  const repair = isSame ? null : blend([1, gradient], [-1, potentialGradient]);
  const terms = {
    flux: energyNorms(mesh, conductivity, gradient, flux),
    oscillation: oscillationTerm(mesh, conductivity, data.source, flux),
    neumann: neumannTerm(mesh, conductivity, data, flux),
    dirichlet: boundary.terms,
    ...(repair && { potential: energyNorms(mesh, conductivity, repair) }),
  };
  const indicators = new Float64Array(mesh.nTriangles);
  for (let k = 0; k < indicators.length; k++) {
    indicators[k] = Math.sqrt(
      (terms.flux[k] + terms.oscillation[k] + terms.neumann[k]) ** 2 +
        ((terms.potential?.[k] ?? 0) + terms.dirichlet[k]) ** 2,
    );
  }
  const caveats = [...data.caveats, ...boundary.doubts.caveats('The slope of the Dirichlet data')];
  if (isDrowned(data, gradient, flux, rootOfSquares(indicators))) {
    caveats.push(
      'Round-off in the solution is no longer small beside the estimate, and the bound does not enclose it.',
    );
  }
  return { indicators, terms, caveats, standing: standingOf(caveats) };
}

/** Whether the flux misses the balances of the triangles by more than the estimate can bear. */
function isDrowned(
  { mesh, conductivity, source }: DiscreteData,
  gradient: PiecewisePolynomial,
  { degree, coefficients }: RaviartThomasField,
  estimate: number,
): boolean {
  const map = new AffineMap(mesh);
  const n = dimension(source.degree);
  // A defect d takes an energy of roughly d²/K to carry away.
  let energy = 0;
  for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
    const at = triangle * fluxDimension(degree);
    const produced = (map.moveTo(triangle).det / 2) * source.coefficients[triangle * n];
    const defect = produced - coefficients[at] - coefficients[at + 1] - coefficients[at + 2];
    energy += (defect * defect) / conductivity.greatest(triangle);
  }
  const noise = Math.sqrt(energy);
  // An estimate that is itself round-off says that u_h is exact, and needs no warning.
  return (
    noise > 0.01 * estimate &&
    Math.max(noise, estimate) > 1e-8 * rootOfSquares(energyNorms(mesh, conductivity, gradient))
  );
}
