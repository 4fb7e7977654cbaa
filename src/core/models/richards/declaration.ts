import { entriesOf, type EstimatorDeclaration, type ModelDeclaration } from '../declaration';
import { diffusion } from '../diffusion/declaration';
import { scalar } from '../scalar-datum';
import { coordinate, offset } from '../showcase';
import { rounded } from '../showcase';

const tex = String.raw;

const [conductivity, source] = entriesOf(diffusion.data, 'K', 'f');
const [solution, flux, indicators, error] = entriesOf(
  diffusion.fields,
  'solution',
  'flux',
  'indicators',
  'error',
);
const [repair, oscillation, ...boundary] = entriesOf(
  diffusion.components,
  'flux',
  'oscillation',
  'neumann',
  'dirichlet',
);
const [lagrange] = entriesOf(diffusion.schemes, 'lagrange');

const bound = (own: Omit<EstimatorDeclaration, 'source' | 'obstacle'>): EstimatorDeclaration => ({
  ...own,
  source: 'Mitra and Vohralík (2022)',
  obstacle: () => null,
});

const typed = (value: number): string => String(rounded(value));

export const richards: ModelDeclaration = {
  id: 'richards',
  label: 'Water in soil',
  help: 'Richards’s equation: water seeps through soil that is partly filled with air. Its saturation $s$ and permeability $\\kappa$ depend on the pressure $p$. Where the soil is saturated, the equation turns elliptic.',
  equation: tex`\dot s-\nabla\cdot K\kappa(\nabla p+g)=f-cs`,
  norm: { label: 'residual, not the error', symbol: tex`\|\mathcal R\|_{L^2(H^{-1})}` },
  needsPlane: true,
  data: [
    {
      ...conductivity,
      help: 'How easily saturated soil conducts, over its porosity: a positive number, or a tensor. It should be constant in each region.',
    },
    { ...source, help: 'The saturation that is added in a unit of time.' },
    scalar('initial', 'Initial pressure', 'p_0', '0', 'The pressure head at the start.'),
    {
      id: 'g',
      label: 'Upwards',
      symbol: 'g',
      shape: 'vector',
      default: ['0', '1'],
      derivable: false,
      help: tex`Gravity pulls along $-g$. Water is at rest where $p+g\cdot x$ is constant.`,
    },
    scalar('entry', 'Entry pressure', 'p_M', '1', 'From this pressure on, the soil is saturated.'),
    scalar(
      'alpha',
      'Coarseness',
      tex`\alpha`,
      '1',
      tex`The soil drains with the suction $u=\alpha(p_M-p)$. Sand has a larger $\alpha$ than clay.`,
    ),
    scalar(
      'shape',
      'Pore-size index',
      'm',
      '0.5',
      'The exponent in the laws of van Genuchten, where it is below 1, and of Brooks and Corey.',
    ),
    scalar('uptake', 'Root uptake', 'c', '0', 'Roots take this share of the water in a unit of time.'),
  ],
  options: [
    {
      id: 'law',
      label: 'Soil law',
      help: tex`The saturation $S$ and the relative permeability $\kappa$, as functions of the suction $u=\alpha(p_M-p)$.`,
      default: 'van-genuchten',
      choices: [
        {
          value: 'van-genuchten',
          label: 'Van Genuchten',
          help: tex`$S=(1+u^{1/(1-m)})^{-m}$ and $\kappa=\sqrt S\,(1-(1-S^{1/m})^m)^2$.`,
        },
        {
          value: 'brooks-corey',
          label: 'Brooks and Corey',
          help: tex`$S=(1+u)^{-m}$ and $\kappa=S^{3+2/m}$.`,
        },
        { value: 'cubic', label: 'Cubic benchmark', help: tex`$S=(1+u)^{-1/3}$ and $\kappa=S^3$.` },
        { value: 'exponential', label: 'Exponential benchmark', help: tex`$S=e^{-u}$ and $\kappa=1$.` },
      ],
    },
    {
      id: 'lambda',
      label: 'Time weight',
      symbol: tex`\lambda`,
      help: tex`For the bound on the saturation error. A large $\lambda$ makes it sharper, but $e^{-\lambda t}$ then hides all but the start.`,
      min: 1e-9,
      max: 1e9,
      default: () => 10,
    },
  ],
  time: { end: 1, step: 0.04 },
  nonlinear: {
    stopping: 'adaptive',
    share: 0.1,
    tolerance: 1e-4,
    maxIterations: 100,
    measure: tex`\|K^{1/2}\nabla(p^i-p^{i-1})\|`,
  },
  example: (size) => ({ K: typed(size / 4), f: '0.5', alpha: typed(2 / size), entry: typed(size / 2) }),
  // Ever more water is fed into a band of soil that stands in a water table. It percolates, and the table bulges.
  showcase(room) {
    const { breadth, middle } = room;
    const rest = `${coordinate(room, middle[1] - breadth / 5)} - y`;
    return {
      model: {
        data: {
          K: typed(breadth),
          f: `(1 + 8 t) exp(-((${offset(room, 'y', middle[1] + breadth / 10)}) / ${typed(breadth / 5)})^2)`,
          initial: rest,
          alpha: typed(3 / breadth),
          entry: '0',
          shape: '0.6',
        },
        boundary: { default: { dirichlet: rest } },
      },
      adapt: { tolerance: 0.5, maxDofs: 400 },
      time: { end: 0.4, step: 0.01, shortest: 0.01, longest: 0.02 },
    };
  },
  readings: [
    {
      id: 'residual',
      label: 'Residual bound now',
      symbol: tex`\eta_{\mathcal R}(t)`,
      help: 'The bound on the residual at the end of the step.',
    },
    {
      id: 'water',
      label: 'Water',
      symbol: tex`\int s_h`,
      help: 'All the water in the soil, over the porosity.',
    },
    { id: 'saturated', label: 'Saturated area', help: 'The area in which all pores are full.' },
    {
      id: 'potential-error',
      label: 'Potential error',
      symbol: tex`\|K^{1/2}\nabla(\Psi-\Psi_h)\|`,
      help: tex`The true error of $\nabla\Psi=\kappa\nabla p$ at the end of the step.`,
    },
    {
      id: 'saturation-error',
      label: 'Saturation error',
      symbol: tex`\|s-s_h\|`,
      help: 'The true error at the end of the step.',
    },
  ],
  boundaryKinds: [
    {
      id: 'dirichlet',
      label: 'Fixed pressure',
      symbol: 'p',
      help: 'The pressure head, as under a pond. It must not jump along the boundary, and some edge must have it.',
    },
    {
      id: 'neumann',
      label: 'Fixed inflow',
      labelOfZero: 'Tight wall',
      symbol: tex`K\kappa(\nabla p+g)\cdot n`,
      help: 'The water that enters, as rain does. Zero is a tight wall.',
    },
  ],
  fields: [
    {
      id: 'saturation',
      label: 'Saturation',
      symbol: 's_h',
      kind: 'potential',
      help: 'The share of the pores that holds water.',
    },
    { ...solution, label: 'Pressure', symbol: 'p_h', help: 'The pressure head.' },
    {
      ...flux,
      repairs: undefined,
      help: 'The reconstructed flow of water. It balances the linear problem of the last iteration on every triangle.',
    },
    { ...indicators, help: 'Each triangle’s share of the error in space, in this step.' },
    {
      ...error,
      symbol: undefined,
      help: 'Each triangle’s share of the true value in this step. It needs an exact solution.',
    },
  ],
  lines: [
    { id: 'saturated', label: 'Saturated zone', help: 'Where the pressure passes the entry pressure.' },
  ],
  components: [
    {
      ...repair,
      help: tex`$\|K^{-1/2}\sigma_h+K^{1/2}\kappa(\nabla p_h+g)\|$ at the ends of the steps: the error of the mesh.`,
    },
    {
      id: 'time',
      label: 'Time step',
      symbol: tex`\eta_{\mathrm J}`,
      help: 'How much the flow changes within a step.',
    },
    {
      id: 'linearization',
      label: 'Linearization',
      symbol: tex`\eta_{\mathrm{lin}}`,
      help: 'What the last linear problem misses of the storage and of the flow.',
    },
    {
      id: 'lag',
      label: 'Storage in time',
      symbol: tex`\eta_t`,
      help: 'How far storage, source and inflow stray within a step from the values that the scheme gives them, as where soil fills up midway.',
    },
    {
      ...oscillation,
      label: 'Storage detail',
      help: 'The part of the storage and the source that is too fine for the mesh.',
    },
    ...boundary,
    {
      id: 'initial',
      label: 'Initial value',
      symbol: tex`\eta_0`,
      help: 'How far the first mesh misses the initial state.',
    },
    {
      id: 'degeneracy',
      label: 'Degeneracy',
      symbol: tex`\eta_{\mathrm{deg}}`,
      help: 'The price of saturated soil, where the saturation says nothing of the pressure. It does not vanish as the mesh is refined.',
    },
  ],
  schemes: [
    {
      ...lagrange,
      degrees: [1, 2],
      estimator: 'residual',
      hasLowerBound: false,
      options: [
        {
          id: 'linearization',
          label: 'Linearization',
          help: tex`Each iteration takes the permeability from the last, and lets the saturation follow the pressure with a slope $L$.`,
          default: 'modified-l',
          choices: [
            {
              value: 'modified-l',
              label: 'Modified L-scheme',
              help: tex`$L=S'+\alpha\min(M\tau,1)$: safe, and fast for short steps.`,
            },
            {
              value: 'newton',
              label: 'Newton',
              help: tex`$L=S'$, and the permeability follows too. Fastest, if it starts close enough.`,
            },
            { value: 'modified-picard', label: 'Modified Picard', help: tex`$L=S'$.` },
            {
              value: 'jaeger-kacur',
              label: 'Jäger and Kačur',
              help: '$L$ is the slope of the steepest chord of $S$.',
            },
            { value: 'l', label: 'L-scheme', help: tex`$L=\max S'$ everywhere: safe, but slow.` },
            { value: 'picard', label: 'Picard', help: '$L=0$. It diverges unless the steps are long.' },
          ],
        },
        {
          id: 'damping',
          label: 'Damping',
          symbol: 'M',
          help: 'Of the modified L-scheme.',
          min: 0,
          max: 1e9,
          default: () => 1,
        },
      ],
    },
  ],
  estimators: [
    bound({
      id: 'residual',
      label: 'Residual bound',
      help: 'Bounds how far the computed flow is from satisfying the equation, with the misfits of the initial and boundary values. It holds for every soil.',
      formula: tex`\eta^2=\eta_0^2+\int\eta_{\mathcal R}^2+\eta_{\mathrm D}^2,\quad\eta_{\mathcal R}\le\eta_{\mathrm F}+\eta_{\mathrm J}+\eta_{\mathrm{lin}}+\eta_t+\eta_{\mathrm{osc}}+\eta_{\mathrm N}`,
    }),
    bound({
      id: 'l2',
      label: 'Saturation bound',
      help: 'Turns the residual into a bound on the error of the saturation, at the price of a weight that fades in time. It needs one soil, and not van Genuchten’s.',
      formula: tex`\eta^2=\eta_0^2+\int e^{-(\lambda+C_1)t}\,\eta_{\mathcal R}^2/\lambda`,
      norm: {
        label: 'saturation error, fading in time',
        symbol: tex`\|e^{-(\lambda+C_1)t/2}D_m^{1/2}(s-s_h)\|`,
      },
    }),
    bound({
      id: 'h1',
      label: 'Potential bound',
      help: tex`Bounds the error of $\nabla\Psi=\kappa\nabla p$, if the true saturated zone is known. It needs one soil, and not van Genuchten’s.`,
      formula: tex`\eta^2=\eta_0^2+\int e^{-C_2t}(\eta_{\mathrm{deg}}^2+4\eta_{\mathcal R}^2/D_m)`,
      norm: {
        label: 'potential error, fading in time',
        symbol: tex`\|e^{-C_2t/2}(K/2D)^{1/2}\nabla(\Psi-\Psi_h)\|`,
      },
    }),
  ],
};
