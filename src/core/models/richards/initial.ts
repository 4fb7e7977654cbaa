import { interpolateDirichletData } from '../../data/dirichlet';
import { integratedLegendre } from '../../fem/hierarchical-basis';
import type { PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { asPolynomial } from '../../fem/space';
import { setTime } from '../../time/time-rule';
import type { Setting } from './setting';

export interface InitialMisfit {
  /** s₀ − S(p_h) at the points of the mesh. */
  saturation: Float64Array;
  /** (Ψ₀ − Ψ_h, s₀ − s_h)^½ on each triangle. It has the residual's unit, and is the L² norm for the heat equation. */
  norms: Float64Array;
  /** The same, of p₀ against saturated soil. */
  size: number;
}

/** The interpolant of the initial pressure, of degree 1 or 2. On Dirichlet sides it is that of their data. */
export function initialPressure({ equation, space, mesh }: Setting): PiecewisePolynomial {
  const { dofs, points, basis, nDofs } = space;
  const values = new Float64Array(nDofs).fill(NaN);
  dofs.forEach((dof, at) => {
    if (!Number.isNaN(values[dof])) return;
    const formula = equation.initial[mesh.regions[Math.floor(at / basis.size)]];
    values[dof] = formula.sample([points[2 * dof]], [points[2 * dof + 1]], 1)[0][0];
  });
  const bulge = integratedLegendre(2, 1 / 2, 1 / 2);
  for (let dof = mesh.nVertices, end = 0; dof < nDofs; dof++, end += 2)
    values[dof] = (values[dof] - (values[mesh.edges[end]] + values[mesh.edges[end + 1]]) / 2) / bulge;
  setTime(equation.clocked, 0);
  for (const [dof, value] of interpolateDirichletData(space, equation.conditions)) values[dof] = value;
  return asPolynomial(space, values);
}

export function initialMisfit(setting: Setting, pressure: PiecewisePolynomial): InitialMisfit {
  const { laws, potentials, initial } = setting.equation;
  const points = setting.pointsFrom(setting.mesh);
  const [[given], ours] = [points.cells.sample(initial), points.sample(pressure)];
  const [saturation, products, sizes2] = [0, 1, 2].map(() => new Float64Array(points.count));
  points.regions.forEach((region, i) => {
    const { deficit } = laws[region].at(given[i]);
    const potential = potentials[region].at(given[i]);
    saturation[i] = laws[region].at(ours[i]).deficit - deficit;
    products[i] = Math.sqrt(Math.abs((potential - potentials[region].at(ours[i])) * saturation[i]));
    sizes2[i] = Math.abs(potential * deficit);
  });
  return { saturation, norms: points.distances(products), size: Math.sqrt(points.integral(sizes2)) };
}
