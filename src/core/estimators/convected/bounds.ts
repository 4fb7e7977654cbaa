// Let z lift the Dirichlet misfit of s_h, and e = u − u_h. Since B_A(φ, φ) ≥ 0 for φ = u − s_h − z,
// |||e|||² ≤ ‖ρ‖² + |||s_h + z − u_h|||². And B_A(e, ·) = ρ − B_S(e, ·) + B_A(s_h + z − u_h, ·).
import { standingOf } from '../../frame';
import type { ConvectionSolution } from '../../models/convection/problem';
import { dirichletTerm } from '../data-terms';
import type { Estimate, Estimator, Solution } from '../estimator';
import { liftingTerms } from '../lifting-terms';
import { augmentedMeasure } from './augmented-norm';
import { byCellFluxes, byDualCells, byPatches, type Reconstruction } from './reconstruction';
import { sharesOfSum } from './shares';

/** The three norms that make up the bounds, on each triangle. */
interface Parts {
  residual: Float64Array;
  repair: Float64Array;
  carriedRepair: Float64Array;
}

function estimateBy(
  reconstruct: (solution: ConvectionSolution) => Reconstruction,
  solution: Solution,
  combine: (parts: Parts) => Float64Array,
): Estimate {
  const { data } = solution;
  const { sizes, terms, potential, repair, pictures, ...found } = reconstruct(solution as ConvectionSolution);
  const boundary = dirichletTerm(data.mesh, data.conductivity, data.conditions, potential);
  const { dirichlet, carried } = liftingTerms(data, boundary.terms);
  const caveats = [
    ...data.caveats,
    ...boundary.doubts.caveats('The slope of the Dirichlet data'),
    ...found.caveats,
  ];
  return {
    indicators: combine({
      residual: sizes.map((size, k) => size + carried[k]),
      repair: dirichlet.map((term, k) => term + (repair?.energies[k] ?? 0)),
      carriedRepair: carried.map((term, k) => term + (repair?.carried[k] ?? 0)),
    }),
    terms: {
      ...terms,
      dirichlet,
      carried,
      ...(repair && { potential: repair.energies, nonconformity: repair.carried }),
    },
    caveats,
    standing: standingOf(caveats),
    pictures,
  };
}

/** The energy error of a continuous P₁ function. */
export const convectedDualCells: Estimator = (solution) =>
  estimateBy(byDualCells, solution, ({ residual, repair }) =>
    residual.map((size, k) => Math.hypot(size, repair[k])),
  );

const reconstructions: Record<string, (solution: ConvectionSolution) => Reconstruction> = {
  lagrange: byPatches,
  'fv-cell': byCellFluxes,
  'fv-vertex': byDualCells,
};

/** Theorem 3 of Ern and Vohralík. */
export const augmentedEstimator: Estimator = Object.assign(
  (solution: Solution) =>
    estimateBy(reconstructions[solution.settings.id], solution, ({ residual, repair, carriedRepair }) =>
      sharesOfSum([2, repair], [1, carriedRepair], [3, residual]),
    ),
  { measure: augmentedMeasure },
);
