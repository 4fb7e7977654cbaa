import type * as averaging from '../../../estimators/averaging/estimators';
import type { Estimator } from '../../../estimators/estimator';
import { patchEstimator } from '../../../estimators/patch';
import { lagrange } from '../../../schemes/lagrange';
import type { Scheme } from '../../../schemes/scheme';

// What the page opens on is not loaded apart.
export const schemes: Record<string, () => Promise<Scheme>> = {
  lagrange: async () => lagrange,
  nonconforming: async () => (await import('../../../schemes/nonconforming')).nonconforming,
  dg: async () => (await import('../../../schemes/dg')).dg,
};

const averaged = (name: keyof typeof averaging) => async (): Promise<Estimator> =>
  (await import('../../../estimators/averaging/estimators'))[name];

export const estimators: Record<string, () => Promise<Estimator>> = {
  patch: async () => patchEstimator,
  'patch-nodal': averaged('patchNodal'),
  direct: averaged('direct'),
  'averaging-penalty': averaged('byPenalty'),
  'averaging-moments': averaged('byMoments'),
  'averaging-totals': averaged('byTotals'),
  'averaging-global': averaged('byGlobalSolve'),
  'averaging-walk': averaged('byWalk'),
  'averaging-energy': averaged('byLeastEnergy'),
  'averaging-classical': averaged('classical'),
};
