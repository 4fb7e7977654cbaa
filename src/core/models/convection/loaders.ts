// The numerics of each declared scheme and estimator, by id.
import { convectionPatchEstimator } from '../../estimators/convection-patch';
import type { Estimator } from '../../estimators/estimator';
import { PRINTED, SHARP } from '../../estimators/volume-flux/variants';
import type { Scheme } from '../../schemes/scheme';
import { recoveries, recovery, type Loaders } from '../diffusion/loaders';
import { galerkin } from './galerkin';

export const schemes: Loaders<Scheme> = {
  lagrange: async () => galerkin,
  'fv-cell': async () => (await import('../../schemes/fv-convection')).convectedCells,
  'fv-vertex': async () => (await import('./boxes/scheme')).boxScheme,
};

export const estimators: Loaders<Estimator> = {
  patch: async () => convectionPatchEstimator,
  'dual-cells': async () => (await import('../../estimators/convected/bounds')).convectedDualCells,
  augmented: async () => (await import('../../estimators/convected/bounds')).augmentedEstimator,
  morley: async () => (await import('../../estimators/morley/indicator')).morleyIndicator,
  'volume-flux': async () => (await import('../../estimators/volume-flux/bound')).volumeFluxEstimator(SHARP),
  'volume-flux-paper': async () =>
    (await import('../../estimators/volume-flux/bound')).volumeFluxEstimator(PRINTED),
  'box-residual': async () => (await import('./boxes/indicators')).residualIndicator,
  'box-averaging': async () => (await import('./boxes/indicators')).averagingIndicator,
  'box-l2': async () => (await import('./boxes/indicators')).l2Indicator,
  ...recovery('hdiv-reaction'),
  ...recoveries,
};
