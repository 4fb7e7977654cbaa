import type { Estimator } from '../../../estimators/estimator';
import { patchEstimator } from '../../../estimators/patch';
import { lagrange } from '../../../schemes/lagrange';
import type { Scheme } from '../../../schemes/scheme';

// What the page opens on is not loaded apart.
export const schemes: Record<string, () => Promise<Scheme>> = {
  lagrange: async () => lagrange,
};

export const estimators: Record<string, () => Promise<Estimator>> = {
  patch: async () => patchEstimator,
};
