// The estimators whose potential is the nodal average.
import type { RaviartThomasField } from '../../fem/raviart-thomas';
import type { Estimator, Solution } from '../estimator';
import { averagedPotential } from '../nodal-averaging';
import { patchFlux } from '../patch';
import { estimatorByRepair } from '../repair';
import { correctedFlux, type Correction } from './averaged-flux';
import { momentCorrection, totalCorrection } from './edge-corrections';
import { globalCorrection } from './global-correction';
import { penaltyFlux } from './penalty-flux';
import { vertexCorrection } from './vertex-correction';
import { classicalShares, hatShares } from './vertex-shares';

const withFlux = (fluxOf: (solution: Solution) => RaviartThomasField): Estimator =>
  estimatorByRepair(fluxOf, averagedPotential);

const withCorrection = (correction: Correction, degree?: number): Estimator =>
  withFlux((solution) => correctedFlux(solution, correction, degree));

export const patchNodal = withFlux(patchFlux);
export const direct = withFlux((solution) => penaltyFlux(solution, solution.u.degree - 1));
export const byPenalty = withFlux((solution) => penaltyFlux(solution, solution.u.degree));
export const byMoments = withCorrection(momentCorrection);
export const byTotals = withCorrection(totalCorrection);
export const byGlobalSolve = withCorrection(globalCorrection);
export const byWalk = withCorrection(vertexCorrection(hatShares, 'fluxes'));
export const byLeastEnergy = withCorrection(vertexCorrection(hatShares, 'energy'));
export const classical = withCorrection(vertexCorrection(classicalShares, 'fluxes'), 1);
