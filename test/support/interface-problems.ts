// The three benchmarks of Capatina, Gouasmi and He (2026): K = 1 inside, and μ outside.
import { rectangle } from '../../src/lessons/shapes';

const benchmark = (mu, n, parameters, exact, outer = rectangle(-1, -1, 1, 1)) => ({
  version: 1,
  domain: { outer },
  mesh: { kind: 'grid', nx: n, ny: n },
  parameters: { mu, ...parameters },
  model: { id: 'diffusion', data: { K: 'phi < 0 ? 1 : mu' }, exact },
  scheme: { id: 'cutfem', levelSet: 'phi' },
  adapt: { maxSteps: 1 },
});

export const ellipse = (mu, n) =>
  benchmark(
    mu,
    n,
    { a: 'pi/6.18', rho: 'sqrt((x/a)^2 + (y/(1.5 a))^2)', phi: 'rho - 1' },
    'phi < 0 ? rho^5 : rho^5/mu + 1 - 1/mu',
  );

export const lShape = (mu, n) =>
  benchmark(mu, n, { phi: 'r - sqrt(8)' }, 'sin(2 theta/3) (phi < 0 ? r^(2/3) : 2 + sqrt(2) phi/(3 mu))', [
    [0, 0],
    [5, 0],
    [5, 5],
    [-5, 5],
    [-5, -5],
    [0, -5],
  ]);

export const petal = (mu, n) =>
  benchmark(mu, n, { phi: 'r^4 (1 + 0.5 sin(12 theta)) - 0.3' }, 'phi < 0 ? phi : phi/mu');

/** The paper's marking. */
export const adaptive = (problem, maxDofs) => ({ ...problem, adapt: { theta: 0.35, maxDofs, maxSteps: 60 } });

/** μ, n, unknowns, error, η and η_Γ on the ellipse, from an independent code. */
export const ellipseControls = [
  [1, 16, 363, 21.107, 26.30219, 2.5972],
  [1, 32, 1231, 10.6022, 13.28676, 0.38012],
  [100, 16, 363, 2.476964, 3.476366, 7.0011],
  [100, 32, 1231, 1.24635, 1.607791, 1.7299],
  [1e4, 16, 363, 1.332463, 2.677673, 8.6071],
  [1e4, 32, 1231, 0.6702469, 1.024748, 2.4514],
];
