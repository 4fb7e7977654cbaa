import type { Conductivity } from '../data/conductivity';
import { loadMoments, residualMoments, type Load, type Residual } from '../data/residual';
import { assembleLoad, constrain, stiffnessMatrix } from '../fem/assemble';
import { gradient } from '../fem/calculus';
import type { PiecewisePolynomial } from '../fem/piecewise-polynomial';
import { asPolynomial, type Space } from '../fem/space';
import type { SolverMemory } from '../linalg/solver-memory';
import { solveDefinite } from './solve';

/** From a functional ℓ to ∇ρ. */
export type PoissonSolver = (functional: Load & Partial<Residual>) => PiecewisePolynomial;

/** (K∇ρ, ∇v) = ℓ(v), where ρ and v vanish at the `held` unknowns. One matrix serves any number of functionals. */
export function poissonSolver(
  space: Space,
  conductivity: Conductivity,
  held: number[],
  memory: SolverMemory,
): PoissonSolver {
  const { mesh, basis, points } = space;
  const matrix = stiffnessMatrix(space, conductivity);
  constrain(matrix, new Float64Array(space.nDofs), new Map(held.map((dof) => [dof, 0])));
  return ({ flux, ...given }) => {
    const moments = flux
      ? residualMoments(mesh, { ...given, flux }, basis.degree)
      : loadMoments(mesh, given, basis.degree);
    const load = assembleLoad(space, moments);
    for (const dof of held) load[dof] = 0;
    return gradient(mesh, asPolynomial(space, solveDefinite(matrix, load, points, undefined, memory)));
  };
}
