import type { Estimator } from '../../../estimators/estimator';
import type { Scheme } from '../../../schemes/scheme';

export const schemes: Record<string, () => Promise<Scheme>> = {
  mixed: async () => (await import('../../../schemes/mixed')).mixed,
  'fv-cell': async () => (await import('../../../schemes/fv-cell')).cellCentred,
  'fv-vertex': async () => (await import('../../../schemes/fv-vertex')).vertexCentred,
  'fv-face': async () => (await import('../../../schemes/fv-face')).faceCentred,
};

export const estimators: Record<string, () => Promise<Estimator>> = {
  'own-flux': async () => (await import('../../../estimators/own-flux')).ownFluxEstimator,
  'own-flux-patch': async () => (await import('../../../estimators/own-flux')).ownFluxPatchEstimator,
  'dual-cells': async () => (await import('../../../estimators/dual-cells')).dualCellEstimator,
  diamonds: async () => (await import('../../../estimators/diamonds')).diamondEstimator,
};
