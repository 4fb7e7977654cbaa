// The schemes that balance a flux on cells by construction, and the estimators that use that flux.
import type { EstimatorDeclaration, SchemeDeclaration } from '../../declaration';

export const volumeSchemes: SchemeDeclaration[] = [];

export const volumeEstimators: EstimatorDeclaration[] = [];
