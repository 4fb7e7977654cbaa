// The bound of Dolejší, Šebestová and Vohralík (2015) at any iterate, with K and the data terms of `energyBound`.
import { energyNorms } from '../data/energy-norm';
import type { Projection } from '../data/projection';
import { energyBound } from '../estimators/energy-bound';
import type { Estimate } from '../estimators/estimator';
import { gradient as gradientOf, rootOfSquares } from '../fem/calculus';
import { dimension } from '../fem/dubiner';
import { zeroField, type PiecewisePolynomial } from '../fem/piecewise-polynomial';
import type { RaviartThomasField } from '../fem/raviart-thomas';
import { AffineMap } from '../mesh/affine-map';
import { fluxJumpTerm, schemeFlux } from './flux';
import { averagingOn } from './potential';
import { fieldOf } from './space';
import type { Discretization } from './system';

/** All that follows from one vector of unknowns. */
export interface Reconstruction {
  u: PiecewisePolynomial;
  gradient: PiecewisePolynomial;
  potential: PiecewisePolynomial;
  flux: RaviartThomasField;
  /** f − r, which the flux balances. The residual r is the polynomial with (r, φ_k) = (F − AU)_k. */
  source: Projection;
  /** C_F ‖r‖ on each triangle. */
  remainder: Float64Array;
}

export interface SplitBound extends Omit<Estimate, 'pictures'> {
  /** On each triangle. The error is at most √2 times the first, plus the other two. */
  parts: Record<'discretization' | 'algebraic' | 'remainder', Float64Array>;
}

/** The flux has the degree of the scheme less `drop`. */
export function reconstructionOn(
  scheme: Discretization,
  drop: number,
  friedrichs: number,
): (unknowns: Float64Array, residual: Float64Array) => Reconstruction {
  const { space, data } = scheme;
  const { mesh, starts } = space;
  const average = averagingOn(scheme);
  const map = new AffineMap(mesh);
  const degree = Math.max(data.source.degree, space.degree);
  const [n, nGiven] = [dimension(degree), dimension(data.source.degree)];
  return (unknowns, residual) => {
    const source = { ...data.source, ...zeroField(mesh.nTriangles, degree) };
    const remainder = new Float64Array(mesh.nTriangles);
    for (let triangle = 0; triangle < mesh.nTriangles; triangle++) {
      const area = map.moveTo(triangle).det / 2;
      for (let j = 0; j < nGiven; j++)
        source.coefficients[triangle * n + j] = data.source.coefficients[triangle * nGiven + j];
      let sum = 0;
      for (let i = starts[triangle]; i < starts[triangle + 1]; i++) {
        source.coefficients[triangle * n + i - starts[triangle]] -= residual[i] / area;
        sum += residual[i] * residual[i];
      }
      remainder[triangle] = friedrichs * Math.sqrt(sum / area);
    }
    const u = fieldOf(space, unknowns);
    const gradient = gradientOf(mesh, u);
    return {
      u,
      gradient,
      potential: average(u),
      flux: schemeFlux(scheme, u, gradient, drop),
      source,
      remainder,
    };
  };
}

const added = (...terms: Float64Array[]): Float64Array =>
  terms.reduce((sum, term) => sum.map((eta, k) => eta + term[k]));

/**
 * error² ≤ Σ (η_NC + η_D)² + ([Σ (η_F + η_osc + η_N + η_FJ)²]^½ + η_rem)², with the flux and the residual of a later
 * iterate, or of any other. That flux is the iterate's own plus the algebraic flux.
 */
export function splitBound(scheme: Discretization, now: Reconstruction, ahead: Reconstruction): SplitBound {
  const { mesh, conductivity } = scheme.data;
  const total = energyBound(
    { ...scheme.data, source: ahead.source },
    now.potential,
    now.gradient,
    ahead.flux,
  );
  const { oscillation, neumann, dirichlet, potential = new Float64Array(mesh.nTriangles) } = total.terms;
  const flux = energyNorms(mesh, conductivity, now.gradient, now.flux);
  const terms = {
    flux,
    oscillation,
    neumann,
    dirichlet,
    potential,
    'flux-jump': fluxJumpTerm(scheme, now.flux),
  };
  const change = {
    degree: now.flux.degree,
    coefficients: ahead.flux.coefficients.map((c, i) => c - now.flux.coefficients[i]),
  };
  const algebraic = added(
    energyNorms(mesh, conductivity, zeroField(mesh.nTriangles, 0, 2), change),
    fluxJumpTerm(scheme, change),
  );
  const { remainder } = ahead;

  const balance = added(total.terms.flux, oscillation, neumann, fluxJumpTerm(scheme, ahead.flux));
  const [a, b] = [rootOfSquares(balance), rootOfSquares(remainder)];
  // (a + b)² = (a + b)(a²/a + b²/b) shares the square out among the triangles.
  const indicators = balance.map((eta, k) =>
    Math.sqrt(
      (potential[k] + dirichlet[k]) ** 2 + (a + b) * ((a && eta ** 2 / a) + (b && remainder[k] ** 2 / b)),
    ),
  );
  return {
    ...total,
    indicators,
    terms: { ...terms, algebraic, remainder },
    parts: { discretization: added(...Object.values(terms)), algebraic, remainder },
  };
}
