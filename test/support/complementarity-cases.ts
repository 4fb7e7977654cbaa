import { touchingCurves } from '../../src/lessons/contact-problems';
import { firstStep } from './scenarios';

export const curves = (nx, scheme = {}, nonlinear = {}) => ({
  ...touchingCurves,
  mesh: { kind: 'grid', nx },
  scheme: { id: 'smoothing', ...scheme },
  nonlinear: { ...touchingCurves.nonlinear, ...nonlinear },
});

export const solveCurves = (...settings) => firstStep(curves(...settings));

/** Control values of the Newton steps on N cells, for each of `COUNTED`. */
export const COUNTS = { 100: [10, 10, 15, 13], 1000: [92, 31, 24, 23], 5000: [448, 112, 30, 32] };
export const COUNTED = [
  { method: 'semismooth', complementarity: 'min' },
  { method: 'semismooth', complementarity: 'fischer-burmeister' },
  { method: 'smoothing', complementarity: 'fischer-burmeister' },
  { method: 'smoothing', complementarity: 'min' },
];

export const EVERY_SOLVER = [...COUNTED, { method: 'interior' }, { method: 'adaptive-interior' }].flatMap(
  (scheme) => ['direct', 'gmres'].map((linear) => ({ ...scheme, linear })),
);
