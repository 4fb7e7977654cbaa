import type { Estimator } from '../../../estimators/estimator';
import type { Scheme } from '../../../schemes/scheme';

export const schemes: Record<string, () => Promise<Scheme>> = {
  'fv-vertex': async () => (await import('../boxes/scheme')).boxScheme,
};

export const estimators: Record<string, () => Promise<Estimator>> = {
  'box-residual': async () => (await import('../boxes/indicators')).residualIndicator,
  'box-averaging': async () => (await import('../boxes/indicators')).averagingIndicator,
  'box-l2': async () => (await import('../boxes/indicators')).l2Indicator,
};
