import type { ModelDeclaration, OptionDeclaration } from '../declaration';
import { rounded } from '../showcase';

const tex = String.raw;

export const GREATEST_EPSILON = 0.5;

export type StefanOptions = {
  latent: number;
  epsilon: number;
  regularization: 'adaptive' | 'fixed';
  regularizationShare: number;
  reach: 'global' | 'local';
  leastBalance: number;
  greatestBalance: number;
  start: 'enthalpy' | 'temperature';
  trueError: 'skipped' | 'computed';
};

const number = (
  id: string,
  label: string,
  symbol: string,
  [min, usual, max]: number[],
  help: string,
): OptionDeclaration => ({
  id,
  label,
  symbol,
  min,
  max,
  default: () => usual,
  help,
});

const options: OptionDeclaration[] = [
  number(
    'latent',
    'Latent heat',
    'L',
    [1e-3, 1, 1e3],
    'The heat that melts a unit of ice without warming it.',
  ),
  number(
    'epsilon',
    'Regularization',
    tex`\varepsilon`,
    [0, 0.25, GREATEST_EPSILON],
    tex`The slope that $\beta_\varepsilon$ has where $\beta$ is flat. With 0 there is no regularization.`,
  ),
  {
    id: 'regularization',
    label: 'Choice of ε',
    default: 'adaptive',
    help: 'Whether the regularization changes as the run goes.',
    choices: [
      {
        value: 'adaptive',
        label: 'Adaptive',
        help: 'Halve it until its error is small, and double it for the next step.',
      },
      { value: 'fixed', label: 'Fixed', help: 'Keep it as it is given.' },
    ],
  },
  {
    ...number(
      'regularizationShare',
      'Share of ε',
      tex`\Gamma_{\mathrm{reg}}`,
      [1e-4, 0.1, 1],
      tex`$\varepsilon$ is halved until $\eta_{\mathrm{reg}}$ is at most this share of $\eta_{\mathrm{sp}}+\eta_{\mathrm{tm}}$.`,
    ),
    when: { regularization: ['adaptive'] },
  },
  {
    id: 'reach',
    label: 'Newton’s rule',
    default: 'global',
    help: 'Where adaptive stopping compares the linearization error with the others.',
    choices: [
      { value: 'global', label: 'In total', help: 'Compare the totals.' },
      { value: 'local', label: 'On every triangle', help: 'Stricter: no triangle may be left behind.' },
    ],
  },
  number(
    'leastBalance',
    'Double τ below',
    tex`\gamma_{\mathrm{tm}}`,
    [0, 0.7, 100],
    'The next step is twice as long if the error in time is below this share of the error in space.',
  ),
  number(
    'greatestBalance',
    'Halve τ above',
    tex`\Gamma_{\mathrm{tm}}`,
    [0.01, 1.3, 100],
    'A step is halved if its error in time exceeds this share of its error in space.',
  ),
  {
    id: 'start',
    label: 'Start from',
    default: 'enthalpy',
    help: 'What the first values at the vertices keep of the initial data.',
    choices: [
      { value: 'enthalpy', label: 'Enthalpy', help: 'They are those of $u_0$.' },
      {
        value: 'temperature',
        label: 'Temperature',
        help: tex`$\beta_\varepsilon^{-1}(\beta(u_0))$, as in the paper. All slush becomes half ice.`,
      },
    ],
  },
  {
    id: 'trueError',
    label: 'True error',
    default: 'skipped',
    help: 'Dual norms take Poisson solves on a mesh four times as fine.',
    choices: [
      { value: 'skipped', label: 'Skip', help: 'Compute the estimate alone.' },
      {
        value: 'computed',
        label: 'Compute',
        help: 'Slow. A residual needs no exact solution; the energy error does.',
      },
    ],
  },
];

const eta = (index: string): string => tex`\eta_{\mathrm{${index}}}`;
const sumOf = (...indices: string[]): string => indices.map(eta).join('+');
const paper = { source: 'Di Pietro, Vohralík and Yousef (2015)', obstacle: () => null };
export const stefan: ModelDeclaration = {
  id: 'stefan',
  label: 'Melting and freezing',
  help: tex`The two-phase Stefan problem. The enthalpy $u$ is below 0 in ice and above $L$ in water; in between the temperature $\beta(u)$ stays at the melting point.`,
  equation: tex`\begin{gathered}\partial_t u-\Delta\beta(u)=f\\\beta(u)=(u-L)_+-(-u)_+\end{gathered}`,
  norm: { label: 'residual with the interpolated temperature', symbol: tex`\|\tilde{\mathcal R}\|_{X'}` },
  needsPlane: true,
  time: { end: 0.1, step: 0.002 },
  nonlinear: { stopping: 'adaptive', share: 0.1, tolerance: 1e-7, maxIterations: 30, measure: eta('lin') },
  options,
  data: [
    {
      id: 'initial',
      label: 'Initial enthalpy',
      symbol: 'u_0',
      shape: 'scalar',
      default: '0',
      derivable: true,
      help: 'Ice at the temperature $u_0$ where it is negative, water at $u_0-L$ above $L$, and slush between.',
    },
    {
      id: 'f',
      label: 'Heat source',
      symbol: 'f',
      shape: 'scalar',
      default: '0',
      derivable: true,
      help: 'The heat that is produced per unit of area and time.',
    },
  ],
  example: () => ({ initial: '-0.2' }),
  showcase({ breadth }) {
    const end = rounded(breadth ** 2 / 16);
    return {
      model: { data: { initial: '-0.2', f: '0' }, boundary: { default: { dirichlet: '0.5' } } },
      adapt: { marking: 'doerfler', tolerance: 0, maxDofs: 800, maxSteps: 2 },
      time: { end, step: end / 64, shortest: end / 64, longest: end / 16, levels: 6, coarsening: 0.7 },
    };
  },
  boundaryKinds: [
    {
      id: 'dirichlet',
      label: 'Fixed temperature',
      symbol: tex`\beta(u)`,
      help: 'Zero is the melting point. The values must not jump along the boundary, and some edge must have them.',
    },
    {
      id: 'neumann',
      label: 'Fixed inflow',
      labelOfZero: 'Insulated',
      symbol: tex`\nabla\beta(u)\cdot n`,
      help: 'The heat that enters, with $n$ the outward normal. Zero is an insulated wall.',
    },
  ],
  fields: [
    {
      id: 'solution',
      label: 'Enthalpy',
      symbol: 'u_h',
      kind: 'potential',
      help: 'The stored heat. It rises by the latent heat from ice to water.',
    },
    {
      id: 'temperature',
      label: 'Temperature',
      symbol: tex`\Pi\beta(u_h)`,
      kind: 'potential',
      help: 'Linear between its values at the vertices, and zero at the melting point.',
    },
    {
      id: 'raw-flux',
      label: 'Heat flux',
      symbol: tex`-\nabla\Pi\beta(u_h)`,
      kind: 'vector',
      help: 'What arrives at the front and does not leave it melts the ice.',
    },
    {
      id: 'indicators',
      label: 'Indicators',
      symbol: tex`\eta_{\mathrm{sp},K}`,
      kind: 'density',
      help: 'Each triangle’s share of this step’s error in space.',
    },
    {
      id: 'error',
      label: 'Residual',
      symbol: tex`\|\mathcal R\|_K`,
      kind: 'density',
      isOptional: true,
      help: 'Each triangle’s share of this step’s computed residual.',
    },
  ],
  lines: [{ id: 'front', label: 'Front', help: 'Where half of the latent heat has been taken up.' }],
  readings: [
    { id: 'ice', label: 'Area of ice', help: 'The area on the cold side of the front.' },
    {
      id: 'epsilon',
      label: 'Regularization',
      symbol: tex`\varepsilon`,
      help: 'The value with which the step was solved.',
    },
    {
      id: 'temperature-error',
      label: 'Temperature error',
      help: 'In $L^2$, over space and time. It needs an exact solution.',
    },
  ],
  components: [
    {
      id: 'space',
      label: 'Space',
      symbol: eta('sp'),
      help: 'How far the computed flux is from one that balances the heat on every small triangle.',
    },
    { id: 'time', label: 'Time', symbol: eta('tm'), help: 'How much the flux changes within a step.' },
    {
      id: 'regularization',
      label: 'Regularization',
      symbol: eta('reg'),
      help: tex`What solving with $\beta_\varepsilon$ in place of $\beta$ does to the flux.`,
    },
    {
      id: 'linearization',
      label: 'Linearization',
      symbol: eta('lin'),
      help: 'What Newton’s method has left undone.',
    },
    {
      id: 'quadrature',
      label: 'Quadrature',
      symbol: eta('qd'),
      help: tex`How far $\beta(u_h)$ is from its interpolant, in triangles that the front cuts. Refining does not reduce it.`,
    },
    {
      id: 'data',
      label: 'Data detail',
      symbol: eta('osc'),
      help: 'The part of the source and the inflow that is too fine for the mesh, or too quick for the step.',
    },
    {
      id: 'initial',
      label: 'Initial value',
      symbol: eta('IC'),
      help: 'How far the first enthalpy is from the given one, in $H^{-1}$.',
    },
  ],
  schemes: [
    {
      id: 'fv-vertex',
      label: 'Vertex-centred volumes',
      degrees: [1],
      options: [],
      estimator: 'interpolated',
      hasLowerBound: false,
      help: 'Backward Euler, with the heat balanced on a cell round every vertex.',
    },
  ],
  estimators: [
    {
      ...paper,
      id: 'interpolated',
      label: 'Residual, interpolated temperature',
      formula: tex`\tilde\eta\le ${sumOf('sp', 'tm', 'reg', 'lin', 'osc')}`,
      help: tex`Bounds the residual of $u_h$ with the temperature $\Pi\beta(u_h)$, and falls as mesh and step do. It is no bound on the error.`,
    },
    {
      ...paper,
      id: 'residual',
      label: 'Residual',
      norm: { label: 'residual', symbol: tex`\|\mathcal R\|_{X'}` },
      formula: tex`\eta\le ${sumOf('sp', 'tm', 'reg', 'lin', 'qd', 'osc')}`,
      help: tex`Bounds the residual of $u_h$ with the temperature $\beta(u_h)$ itself. Neither falls to zero while there is a front.`,
    },
    {
      ...paper,
      id: 'energy',
      label: 'Energy bound',
      norm: { label: 'error in enthalpy and temperature', symbol: tex`|\!|\!|u-u_h|\!|\!|` },
      formula: tex`\bigl((e^t-\tfrac12)\,\eta_{\mathrm{IC}}^2+\tfrac12\eta^2+\textstyle\int_0^t e^{t-s}\eta(s)^2\bigr)^{1/2}`,
      help: tex`Bounds the enthalpy’s error in $H^{-1}$ and the temperature’s in $L^2$, by the residual and Gronwall’s lemma.`,
    },
  ],
};
