// For a continuous s_h, the functional ρ(φ) = ℓ(φ) − B_S(u_h, φ) − B_A(s_h, φ) is bounded by repairing the flux.
// B_S is the inner product of the energy, and B_A the rest of the equation's form.
import type { Pictures } from '../../adapt/assessment';
import { energyNorms } from '../../data/energy-norm';
import { productsOf } from '../../data/products';
import { sumOfSources, sumOnSides } from '../../data/sums';
import { gradient } from '../../fem/calculus';
import { dimension } from '../../fem/dubiner';
import { blend, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { fluxAsPolynomial, zeroFlux, type RaviartThomasField } from '../../fem/raviart-thomas';
import { restrict } from '../../fem/restrict';
import { AffineMap } from '../../mesh/affine-map';
import { SIX_WAY } from '../../mesh/submesh';
import type { ConvectionSolution } from '../../models/convection/problem';
import { energiesOf } from '../../models/convection/reaction-norms';
import { skewOf, type Skew } from '../../models/convection/skew';
import type { DiscreteData } from '../../models/diffusion/discrete-data';
import { averagedPotential } from '../nodal-averaging';
import { patchFlux } from '../patch';
import { onParents, picturesOnSubmesh, termsOnParents } from '../submesh-bound';
import { balanceBoxes } from './box-balance';
import { balanceCells } from './cell-balance';
import { byParts, residualBound, type Balanced, type ResidualBound } from './residual-bound';

export interface Reconstruction extends ResidualBound {
  potential: PiecewisePolynomial;
  /** For v = s_h − u_h, where that is not zero: |||v|||_K, and the bound of B_A(v, ·). */
  repair?: { energies: Float64Array; carried: Float64Array };
  pictures(): Pictures;
}

export function byDualCells(solution: ConvectionSolution): Reconstruction {
  const balanced = balanceBoxes(solution);
  const { mesh } = balanced.data;
  const { sizes, terms, caveats } = diffusiveBound(balanced, gradient(mesh, restrict(solution.u, SIX_WAY)));
  return {
    sizes: onParents(sizes, SIX_WAY),
    terms: termsOnParents(terms, SIX_WAY),
    caveats,
    potential: solution.u,
    pictures: () => picturesOnSubmesh(mesh, balanced.flux),
  };
}

export function byPatches(solution: ConvectionSolution): Reconstruction {
  const { data, u } = solution;
  const flux = patchFlux(solution);
  return {
    ...diffusiveBound({ data, flux, caveats: [] }, solution.gradient),
    potential: u,
    pictures: () => ({ fields: { flux: fluxAsPolynomial(data.mesh, flux) } }),
  };
}

/** With a continuous u_h, the convective flux wu_h needs no repair, and c = σ + K∇u_h. */
function diffusiveBound(balanced: Balanced, slope: PiecewisePolynomial): ResidualBound {
  const { data, flux } = balanced;
  const { mesh, conductivity } = data;
  const parted = byParts(data, blend([1, fluxAsPolynomial(mesh, flux)], [-1, conductivity.fluxOf(slope)]));
  return residualBound(
    balanced,
    energyNorms(mesh, conductivity, slope, flux).map((norm, k) =>
      conductivity.varies(k) ? norm : Math.min(norm, parted[k]),
    ),
  );
}

/** The scheme's own diffusive and convective fluxes t and q, with the averaged potential. */
export function byCellFluxes(solution: ConvectionSolution): Reconstruction {
  const { given, equation, u } = solution;
  const { mesh, conductivity } = given;
  const [diffusive, convective] = [solution.flux!, solution.convectiveFlux!];
  const potential = averagedPotential(given, u);
  const degree = u.degree + (equation.transport.every(({ skew }) => skew.constants) ? 0 : 2);
  const [decay] = productsOf(
    mesh,
    equation.transport.map(({ rates }) => rates),
    1,
    u,
    degree,
  );
  const skew = skewOf(given, equation, potential, degree);
  const source = sumOfSources(sumOfSources(given.source, -1, decay), 1, skew.source);
  const balanced = balanceCells(
    { ...given, source, inflows: sumOnSides(given.inflows, 1, skew.inflows) },
    { degree: 0, coefficients: diffusive.coefficients.map((t, side) => t + convective.coefficients[side]) },
  );
  // t + K∇u_h vanishes where K is constant.
  const unfitted = energyNorms(mesh, conductivity, solution.gradient, diffusive);
  const carried = {
    degree: 0,
    coefficients: balanced.flux.coefficients.map((total, side) => total - diffusive.coefficients[side]),
  };
  const bound = residualBound(
    balanced,
    distancesTo(given, carried, skew).map((distance, k) => distance + unfitted[k]),
  );

  const change = blend([1, potential], [-1, u]);
  const ofChange = boundSkew(given, skewOf(given, equation, change, degree));
  return {
    ...bound,
    caveats: [...new Set([...bound.caveats, ...ofChange.caveats])],
    potential,
    repair: {
      energies: energiesOf(given, equation, change),
      carried: ofChange.sizes,
    },
    pictures: () => ({ fields: { potential, postprocessed: u, flux: fluxAsPolynomial(mesh, diffusive) } }),
  };
}

function boundSkew(given: DiscreteData, skew: Skew): ResidualBound {
  const none = { coefficients: new Float64Array(1), remainder2: 0 };
  const inflows = new Map([...given.inflows.keys()].map((side) => [side, skew.inflows.get(side) ?? none]));
  const balanced = balanceCells(
    { ...given, source: skew.source, inflows },
    zeroFlux(given.mesh.nTriangles, 0),
  );
  return residualBound(balanced, distancesTo(given, balanced.flux, skew));
}

/** For c = q − wv: the lesser of ‖K^−½c‖ and the bound by parts, and what the projection misses of wv. */
function distancesTo(data: DiscreteData, q: RaviartThomasField, { flux, remainders2 }: Skew): Float64Array {
  const { mesh, conductivity } = data;
  const c = blend([1, fluxAsPolynomial(mesh, q)], [-1, flux]);
  const n = dimension(c.degree);
  const map = new AffineMap(mesh);
  const { table } = conductivity;
  return byParts(data, c).map((parted, triangle) => {
    const area = map.moveTo(triangle).det / 2;
    const [k, least] = [conductivity.at(triangle), conductivity.least(triangle)];
    const shear = table[k + 1] / table[k];
    let mean = 0;
    for (let j = 2 * n * triangle; j < 2 * n * triangle + n; j++) {
      const [x, y] = [c.coefficients[j], c.coefficients[j + n]];
      mean += conductivity.varies(triangle)
        ? (x * x + y * y) / least
        : (x * x) / table[k] + (y - shear * x) ** 2 / (table[k + 2] - shear * table[k + 1]);
    }
    return Math.min(Math.sqrt(area * mean), parted) + Math.sqrt((area * remainders2[triangle]) / least);
  });
}
