import type { SpecialEngine } from '../../../engine';

export const engineFor: SpecialEngine = ({ solver }) =>
  solver.id === 'gmres' ? import('../../../algebraic/engine').then((code) => code.runIteratively) : null;
