import type { Estimator } from '../../../estimators/estimator';

export const estimators: Record<string, () => Promise<Estimator>> = {};
