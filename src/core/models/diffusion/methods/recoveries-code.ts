import type { Estimator } from '../../../estimators/estimator';
import type { recoveryVariants } from '../../../estimators/recovery-variants';

type Loader = () => Promise<Estimator>;

export const recovery = (id: keyof typeof recoveryVariants): Record<string, Loader> => ({
  [id]: async () => (await import('../../../estimators/recovery')).recoveryEstimator(id),
});

const multigrid = async (mostCycles: number): Promise<Estimator> =>
  (await import('../../../estimators/recovery')).multigridEstimator(mostCycles);

export const estimators: Record<string, Loader> = {
  ...recovery('l2-recovery'),
  ...recovery('l2-recovery-residual'),
  ...recovery('hdiv-recovery'),
  ...recovery('hdiv-least-squares'),
  ...recovery('hdiv-recovery-residual'),
  ...recovery('hdiv-recovery-size'),
  ...recovery('hdiv-friedrichs'),
  'hdiv-multigrid': () => multigrid(100),
  'hdiv-one-cycle': () => multigrid(1),
  residual: async () => (await import('../../../estimators/residual-indicator')).residualIndicator,
  'zienkiewicz-zhu': async () => (await import('../../../estimators/zienkiewicz-zhu')).zienkiewiczZhu,
};
