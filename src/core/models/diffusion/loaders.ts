// The numerics of each declared scheme and estimator, by id. They stand apart from the declarations, which the page
// imports, so that only the worker holds them. What the page opens on comes at once, and the rest on demand.
import type * as averaging from '../../estimators/averaging/estimators';
import type { Estimator } from '../../estimators/estimator';
import { patchEstimator } from '../../estimators/patch';
import type { recoveryVariants } from '../../estimators/recovery-variants';
import type { Scenario } from '../../scenario';
import { lagrange } from '../../schemes/lagrange';
import type { Scheme } from '../../schemes/scheme';

export type Loaders<Method> = Record<string, () => Promise<Method>>;

export const schemes: Loaders<Scheme> = {
  lagrange: async () => lagrange,
  nonconforming: async () => (await import('../../schemes/nonconforming')).nonconforming,
  dg: async () => (await import('../../schemes/dg')).dg,
  mixed: async () => (await import('../../schemes/mixed')).mixed,
  'fv-cell': async () => (await import('../../schemes/fv-cell')).cellCentred,
  'fv-vertex': async () => (await import('../../schemes/fv-vertex')).vertexCentred,
  'fv-face': async () => (await import('../../schemes/fv-face')).faceCentred,
};

const averaged = (name: keyof typeof averaging) => async (): Promise<Estimator> =>
  (await import('../../estimators/averaging/estimators'))[name];

export const recovery = (id: keyof typeof recoveryVariants): Loaders<Estimator> => ({
  [id]: async () => (await import('../../estimators/recovery')).recoveryEstimator(id),
});

/** Those that need no equilibration. Convection has them too. */
export const recoveries: Loaders<Estimator> = {
  ...recovery('l2-recovery'),
  ...recovery('l2-recovery-residual'),
  ...recovery('hdiv-recovery'),
  ...recovery('hdiv-least-squares'),
  ...recovery('hdiv-recovery-residual'),
  ...recovery('hdiv-recovery-size'),
  ...recovery('hdiv-friedrichs'),
  'hdiv-multigrid': async () => (await import('../../estimators/recovery')).multigridEstimator(100),
  'hdiv-one-cycle': async () => (await import('../../estimators/recovery')).multigridEstimator(1),
  residual: async () => (await import('../../estimators/residual-indicator')).residualIndicator,
  'zienkiewicz-zhu': async () => (await import('../../estimators/zienkiewicz-zhu')).zienkiewiczZhu,
};

export const estimators: Loaders<Estimator> = {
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
  stream: async () => (await import('../../estimators/stream-function')).streamFunctionEstimator(true),
  'stream-skipped': async () =>
    (await import('../../estimators/stream-function')).streamFunctionEstimator(false),
  'own-flux': async () => (await import('../../estimators/own-flux')).ownFluxEstimator,
  'own-flux-patch': async () => (await import('../../estimators/own-flux')).ownFluxPatchEstimator,
  'dual-cells': async () => (await import('../../estimators/dual-cells')).dualCellEstimator,
  diamonds: async () => (await import('../../estimators/diamonds')).diamondEstimator,
  ...recoveries,
};

/** That of `estimator.id`, then those of `estimator.others`. */
export const loadEstimators = ({ estimator }: Scenario, among: Loaders<Estimator>): Promise<Estimator[]> =>
  Promise.all([estimator.id, ...estimator.others].map((id) => among[id]()));
