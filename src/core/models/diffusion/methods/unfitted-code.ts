import type { SpecialEngine } from '../../../engine';

export const engineFor: SpecialEngine = ({ scheme }) =>
  scheme.id === 'cutfem' ? import('../../../unfitted/engine').then(({ runUnfitted }) => runUnfitted) : null;
