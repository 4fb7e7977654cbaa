import type { SpecialEngine } from '../../../engine';

/** Takes the runs on squares or polygons, and those that ask for the Morley interpolant. */
export const engineFor: SpecialEngine = ({ scheme, estimator }) =>
  (scheme.cells ?? 'triangles') !== 'triangles' || [estimator.id, ...estimator.others].includes('morley')
    ? import('../../../polygonal/engine').then((module) => module.runOnCells)
    : null;
