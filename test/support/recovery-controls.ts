// The experiments of Cai and Zhang (2010), and control values from an independent prototype.
import { onSquare, preset } from './scenarios';

export const [CHI, ZETA, XI, ETA] = [
  'l2-recovery',
  'l2-recovery-residual',
  'hdiv-recovery',
  'hdiv-least-squares',
];

/** By id, whether it steers the run or not. */
export const estimateOf = (step, id) => step.others?.[id]?.estimate ?? step.estimate;

export const reactionControl = (degree) =>
  onSquare(
    { id: 'convection', data: { r: 1 }, exact: 'sin(pi x) sin(pi y)' },
    { scheme: { degree }, estimator: { id: ETA, others: [CHI, ZETA, XI, 'hdiv-reaction'] } },
    8,
  );

export const reactionValues = [
  { degree: 1, error: 0.4322959, fluxError: 1.31012, estimates: [0.4783156, 0.8108982, 0.4952312, 1.379599] },
  {
    degree: 2,
    error: 0.03339134,
    fluxError: 0.09871572,
    estimates: [0.02792858, 0.2512416, 0.0360115, 0.1042102],
  },
];

export async function checkerboard(beta, degree, estimator, adapt) {
  const kellogg = await preset('kellogg');
  return { ...kellogg, parameters: { ...kellogg.parameters, beta }, scheme: { degree }, estimator, adapt };
}

export const checkerboardValues = [
  { beta: 0.5, degree: 2, error: 0.2692907, estimates: [0.3744779, 0.3753596] },
  { beta: 0.25, degree: 1, error: 0.8185717, estimates: [1.009739, 1.011669] },
];

export const onInterval = (model, cells, rest = {}) => ({
  version: 1,
  domain: { interval: [0, 1] },
  mesh: { kind: 'grid', nx: cells },
  model: { id: 'diffusion', ...model },
  adapt: { maxSteps: 1 },
  ...rest,
});

/** Sixteen waves, which two cells cannot see. */
export const ripples = { exact: 'sin(32 pi x) / (32 pi)^2', boundary: { default: { dirichlet: 0 } } };
