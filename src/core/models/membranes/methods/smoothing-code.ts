import type { SpecialEngine } from '../../../engine';

export const engineFor: SpecialEngine = ({ scheme }) =>
  scheme.id === 'smoothing' ? import('./smoothing/engine').then(({ runSmoothing }) => runSmoothing) : null;
