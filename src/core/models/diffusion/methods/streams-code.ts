import type { Estimator } from '../../../estimators/estimator';

const load = async (minimizes: boolean): Promise<Estimator> =>
  (await import('../../../estimators/stream-function')).streamFunctionEstimator(minimizes);

export const estimators: Record<string, () => Promise<Estimator>> = {
  stream: () => load(true),
  'stream-skipped': () => load(false),
};
