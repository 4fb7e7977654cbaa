import type { Estimator } from '../../../estimators/estimator';
import type { Scheme } from '../../../schemes/scheme';

export const schemes: Record<string, () => Promise<Scheme>> = {};

export const estimators: Record<string, () => Promise<Estimator>> = {};
