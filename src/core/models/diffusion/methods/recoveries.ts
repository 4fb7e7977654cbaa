// The estimators that recover a flux without equilibrating it, and the classical indicators.
import type { EstimatorDeclaration } from '../../declaration';

export const recoveryEstimators: EstimatorDeclaration[] = [];
