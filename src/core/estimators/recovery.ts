import { fluxAsPolynomial } from '../fem/raviart-thomas';
import { dirichletTerm, neumannTerm } from './data-terms';
import { scalesOf } from './element-scales';
import type { Estimate, Estimator, Solution } from './estimator';
import { FluxMultigrid } from './flux-multigrid';
import { liftingTerms } from './lifting-terms';
import { recoverFlux, type RecoveredFlux } from './recovered-flux';
import { recoveryEstimate, recoveryVariants, type RecoveryVariant } from './recovery-variants';

/** Estimators of one run that recover the same flux share it. */
const recovered = new WeakMap<Solution, Map<unknown, RecoveredFlux>>();

export function recoveryEstimator(id: keyof typeof recoveryVariants): Estimator {
  const variant: RecoveryVariant = recoveryVariants[id];
  return (solution) => {
    const known = recovered.get(solution) ?? new Map<unknown, RecoveredFlux>();
    return estimateBy(variant, solution, (weights) => {
      const flux = known.get(variant.inRecovery) ?? recoverFlux(solution, weights);
      recovered.set(solution, known.set(variant.inRecovery, flux));
      return flux;
    });
  };
}

/** ξ, with the flux from at most this many V-cycles on each mesh. */
export function multigridEstimator(mostCycles: number): Estimator {
  const multigrid = new FluxMultigrid(mostCycles);
  return (solution) => {
    const estimate = estimateBy(recoveryVariants['hdiv-recovery'], solution, (weights) =>
      recoverFlux(solution, weights, (...problem) => multigrid.minimize(...problem)),
    );
    const { cycles } = multigrid;
    return {
      ...estimate,
      caveats: cycles > 0 ? [`The flux took ${cycles} V-cycle${cycles > 1 ? 's' : ''}.`] : [],
    };
  };
}

function estimateBy(
  variant: RecoveryVariant,
  { data, u }: Solution,
  recover: (weights: Float64Array) => RecoveredFlux,
): Estimate {
  const { mesh, conductivity } = data;
  const scales = scalesOf(data);
  const recovery = recover(variant.inRecovery(scales));
  const estimate = recoveryEstimate(variant, scales, recovery, () => {
    const { terms, doubts } = dirichletTerm(mesh, conductivity, data.conditions, u);
    return {
      terms: { neumann: neumannTerm(mesh, conductivity, data, recovery.flux), ...liftingTerms(data, terms) },
      caveats: [...data.caveats, ...doubts.caveats('The slope of the Dirichlet data')],
      isHeldAllRound: data.inflows.size === 0,
    };
  });
  return { ...estimate, pictures: () => ({ fields: { flux: fluxAsPolynomial(mesh, recovery.flux) } }) };
}
