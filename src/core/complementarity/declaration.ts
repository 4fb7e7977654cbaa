// What the page knows of the solvers. This holds no numerics.
import type { EstimatorDeclaration, Labelled, Norm, OptionDeclaration } from '../models/declaration';

const tex = String.raw;

export const RESIDUAL_ESTIMATOR = 'algebraic-residual';

export const residualNorm: Norm = {
  label: 'algebraic residual (not the error)',
  symbol: tex`\|R(X)\|_{\mathrm r}`,
};

export const residualEstimator: Omit<EstimatorDeclaration, 'obstacle'> = {
  id: RESIDUAL_ESTIMATOR,
  label: 'Split of the residual',
  source: 'Ben Gharbia, Ferzly, Vohralík and Yousef (2022)',
  formula: tex`\eta=\eta_{\mathrm{sm}}+\eta_{\mathrm{lin}}+\eta_{\mathrm{alg}}`,
  help: 'Bounds the Euclidean norm of what an iterate leaves of the discrete equations, over that of the first guess. Its parts tell each loop when to stop. It says nothing of the mesh, nor of the distance to the solution.',
  norm: residualNorm,
  servesIntervals: true,
};

export const smoothingComponent: Labelled = {
  id: 'smoothing',
  label: 'Smoothing',
  symbol: tex`\eta_{\mathrm{sm}}`,
  help: tex`$\|\Phi_\mu-\Phi_0\|_{\mathrm r}$: what rounding off the constraint has changed. A smaller $\mu$ removes it.`,
};

export const solverReadings: Labelled[] = [
  {
    id: 'residual',
    label: 'Residual',
    symbol: residualNorm.symbol,
    help: 'What the estimate of this solve bounds. It can be computed, so the worth of the estimate lies in its parts.',
  },
  { id: 'mu', label: 'Smoothing', symbol: tex`\mu`, help: 'How far the constraint is rounded off.' },
  { id: 'gmres', label: 'GMRES iterations', help: 'In all the Newton steps of this solve.' },
];

const methods = [
  { value: 'semismooth', label: 'Semismooth Newton', help: 'Newton’s method on the function with its kink.' },
  {
    value: 'smoothing',
    label: 'Adaptive smoothing',
    help: tex`The kink is rounded off by $\mu$, which falls to a tenth whenever $\eta_{\mathrm{lin}}$ is outweighed by $\eta_{\mathrm{sm}}$.`,
  },
  {
    value: 'interior',
    label: 'Interior point',
    help: tex`Nonparametric: $xy=\mu$ with $x,y>0$, and $\mu$ is one more unknown of Newton’s method.`,
  },
  {
    value: 'adaptive-interior',
    label: 'Adaptive interior point',
    help: tex`$xy=\mu$ with $x,y>0$, and the estimators steer $\mu$ as in adaptive smoothing.`,
  },
];

interface Defaults {
  method: string;
  complementarity: string;
  mu: number;
  /** Whether the model has a first guess with x, y > 0. */
  hasInterior: boolean;
}

export const solverOptions = (usual: Defaults): OptionDeclaration[] => [
  {
    id: 'method',
    label: 'Method',
    help: tex`How the constraint $x\ge0$, $y\ge0$, $xy=0$ is solved.`,
    default: usual.method,
    choices: methods.filter(({ value }) => usual.hasInterior || !value.endsWith('interior')),
  },
  {
    id: 'complementarity',
    label: 'Function',
    symbol: tex`\Phi`,
    help: 'It vanishes just where the constraint holds. Interior points use the product instead.',
    default: usual.complementarity,
    choices: [
      { value: 'min', label: 'Minimum', help: tex`$(x+y-\sqrt{(x-y)^2+\mu^2})/2$.` },
      { value: 'fischer-burmeister', label: 'Fischer–Burmeister', help: tex`$\sqrt{x^2+y^2+\mu^2}-x-y$.` },
    ],
  },
  {
    id: 'mu',
    label: 'First smoothing',
    symbol: tex`\mu^1`,
    help: 'Where the two adaptive methods start.',
    min: 1e-12,
    max: 1e6,
    default: () => usual.mu,
  },
  {
    id: 'linear',
    label: 'Linear solver',
    help: 'What solves the system of each Newton step.',
    default: 'direct',
    choices: [
      { value: 'direct', label: 'Direct', help: 'An LU factorization: the exact method.' },
      { value: 'gmres', label: 'GMRES', help: 'With ILU(0), stopped early: the inexact method.' },
    ],
  },
  {
    id: 'algebraicShare',
    label: 'GMRES share',
    symbol: tex`\alpha_{\mathrm{alg}}`,
    help: tex`Adaptive GMRES stops at $\eta_{\mathrm{alg}}\le\alpha_{\mathrm{alg}}\eta_{\mathrm{lin}}$. Interior points bear 1, and the other methods may then diverge.`,
    min: 0,
    max: 1,
    default: () => 1e-3,
  },
];
