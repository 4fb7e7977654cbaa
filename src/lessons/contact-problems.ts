import type { TypedScenario } from '../scenario/shape';
import type { Source } from './lesson';

/** The membranes of Ben Gharbia et al. (2022), which touch where x² ≤ 1/2. */
export const touchingCurves: TypedScenario = {
  version: 1,
  title: 'Smoothing Newton',
  domain: { interval: [-1, 1] },
  mesh: { kind: 'grid', nx: 1000 },
  model: {
    id: 'membranes',
    data: { g: 0.1, f1: 'x^2 <= 1/2 ? -0.6 : -0.4', f2: 'x^2 <= 1/2 ? -0.2 : -1.2 (1 - 4x^2)' },
  },
  scheme: { id: 'smoothing' },
  nonlinear: { share: 1, tolerance: 1e-8, maxIterations: 1000 },
  adapt: { marking: 'none' },
};

export const benGharbia: Source = {
  authors: 'Ben Gharbia, Ferzly, Vohralík and Yousef',
  year: 2022,
  title:
    'Semismooth and smoothing Newton methods for nonlinear systems with complementarity constraints: adaptivity and inexact resolution',
};
