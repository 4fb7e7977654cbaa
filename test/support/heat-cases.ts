import { rectangle } from '../../src/lessons/shapes';
import { onSquare } from './scenarios';

/** The first eigenfunction of the unit square dies down, in n steps on n × n squares. */
export const decay = (scheme, n, estimator = 'energy') =>
  onSquare(
    {
      id: 'heat',
      exact: 'exp(-2 pi^2 t) sin(pi x) sin(pi y)',
      data: { f: 0 },
      boundary: { default: { dirichlet: 0 } },
    },
    {
      scheme,
      estimator: typeof estimator === 'string' ? { id: estimator } : estimator,
      adapt: { marking: 'none' },
      time: { end: 0.1, step: 0.1 / n },
    },
    n,
  );

/** Control values for `decay`: n, the errors in X and of ∂/∂t in X′, η_sp, η_tm, η_IC, and the bound of Theorem 3.2. */
export const decayControls = {
  mixed: [
    [4, 0.08177, 0.064, 0.5655, 0.2816, 0.01002, 0.5828],
    [8, 0.04395, 0.035, 0.2568, 0.1459, 0.00259, 0.2655],
    [16, 0.02291, 0.0184, 0.1237, 0.07411, 0.0006654, 0.1269],
    [32, 0.01171, 0.0094, 0.0609, 0.03727, 0.000169, 0.06206],
  ],
  'fv-vertex': [
    [4, 0.1574, 0.0574, 0.8379, 0.302, 0.04965, 0.654],
    [8, 0.0756, 0.0322, 0.4387, 0.1455, 0.01058, 0.3107],
    [16, 0.03725, 0.0175, 0.2234, 0.07308, 0.002447, 0.1527],
    [32, 0.01852, 0.00916, 0.1128, 0.03688, 0.0005892, 0.07593],
  ],
};

/** The moving Gaussian of Chalhoub, Ern, Sayah and Vohralík, on n × n squares. */
export const gaussian = (nu, n, rest = {}) => ({
  version: 1,
  domain: { outer: rectangle(0, 0, 3, 3) },
  mesh: { kind: 'grid', nx: n, ny: n },
  parameters: { nu, a: '200 nu t + 1' },
  model: {
    id: 'transport',
    data: { K: 'nu', w: [0.8, 0.4], f: 0 },
    exact: 'exp(-50 ((x - 0.33 - 0.8 t)^2 + (y - 1.125 - 0.4 t)^2) / a) / a',
  },
  time: { end: 0.6, step: 0.65 / n },
  adapt: { marking: 'none' },
  ...rest,
});

/** Control values for `gaussian`: ν, n, the error, Theorem 1's η without a Dirichlet term, η_R, η_F, η_NC and η_IC. */
export const gaussianControls = [
  [0.1, 13, 0.0616, 0.2618, 0.0794, 0.1075, 0.0672, 0.0149],
  [0.1, 26, 0.0352, 0.1231, 0.0254, 0.0614, 0.0363, 0.0032],
  [0.1, 52, 0.0191, 0.0571, 0.0066, 0.0318, 0.019, 0.0008],
  [0.001, 13, 0.0349, 1.7459, 0.7361, 1.1039, 0.0121, 0.0149],
  [0.001, 26, 0.0278, 0.9664, 0.2334, 0.7564, 0.0112, 0.0032],
  [0.001, 52, 0.0205, 0.555, 0.0722, 0.4821, 0.0111, 0.0008],
];
