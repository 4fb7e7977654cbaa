import type { Estimator } from '../../../estimators/estimator';
import { PRINTED, SHARP, type Variant } from '../../../estimators/volume-flux/variants';
import type { Scheme } from '../../../schemes/scheme';

export const schemes: Record<string, () => Promise<Scheme>> = {
  'fv-cell': async () => (await import('../../../schemes/fv-convection')).convectedCells,
};

const boundBy = (variant: Variant) => async (): Promise<Estimator> =>
  (await import('../../../estimators/volume-flux/bound')).volumeFluxEstimator(variant);

export const estimators: Record<string, () => Promise<Estimator>> = {
  'volume-flux': boundBy(SHARP),
  'volume-flux-paper': boundBy(PRINTED),
};
