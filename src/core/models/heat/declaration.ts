import { entriesOf, type ModelDeclaration, type OptionDeclaration } from '../declaration';
import { diffusion } from '../diffusion/declaration';
import { rounded, spot } from '../showcase';

const tex = String.raw;

const source = 'Ern and Vohralík (2010)';
const obstacle = (): null => null;
const withDerivative = {
  label: 'error with its time derivative',
  symbol: tex`\|e\|_X+\|\partial_te\|_{X'}`,
};

const cellFlux: OptionDeclaration = {
  id: 'flux',
  label: 'Flux',
  help: 'How the flux through an edge follows from the cell values.',
  default: 'mixed',
  choices: [
    { value: 'mixed', label: 'Mixed', help: 'The flux of the lowest mixed elements.' },
    {
      value: 'diamond',
      label: 'Diamond',
      help: 'The gradient on a diamond between two centres and the ends of their edge.',
    },
  ],
};

export const heat: ModelDeclaration = {
  id: 'heat',
  label: 'Heat',
  help: 'Heat conduction in time, by backward Euler steps on a mesh that refines and coarsens.',
  equation: tex`\partial_tu-\nabla\cdot(K\nabla u) = f`,
  norm: { label: 'energy error', symbol: tex`\bigl(\int_0^t\|K^{1/2}\nabla e\|^2\bigr)^{1/2}` },
  needsPlane: true,
  time: { end: 1, step: 0.05 },
  data: [
    ...entriesOf(diffusion.data, 'K', 'f'),
    {
      id: 'initial',
      label: 'Initial value',
      symbol: 'u_0',
      shape: 'scalar',
      default: '0',
      derivable: true,
      help: 'The solution at $t=0$.',
    },
  ],
  // A warm spot goes once round the middle.
  showcase(room) {
    const { breadth, middle } = room;
    const moves = ['cos', 'sin'].map((wave) => ` - ${rounded(breadth / 4)} ${wave}(2 pi t)`);
    return {
      model: { data: { K: String(rounded(breadth ** 2 / 30)), f: `20 ${spot(room, middle, 0.15, moves)}` } },
      time: { step: 0.02, shortest: 0.02 },
      adapt: { tolerance: 0.7, maxDofs: 1000 },
    };
  },
  boundaryKinds: diffusion.boundaryKinds,
  fields: entriesOf(diffusion.fields, 'solution', 'potential', 'flux', 'indicators', 'error').map((field) =>
    field.id === 'indicators'
      ? {
          ...field,
          help: 'Each triangle’s share of this step’s error in space. It decides where the mesh refines and coarsens.',
        }
      : field.id === 'error'
        ? { ...field, help: 'The true error of this step on each triangle. It needs an exact solution.' }
        : { ...field, ...(field.id === 'flux' && { repairs: undefined }) },
  ),
  lines: [],
  components: [
    {
      id: 'space',
      label: 'Space',
      symbol: tex`\eta_{\mathrm{sp}}`,
      help: 'The repairs of the flux and of the potential at the end of each step. A finer mesh reduces them.',
    },
    {
      id: 'time',
      label: 'Time',
      symbol: tex`\eta_{\mathrm{tm}}`,
      help: 'How far the solution moves within a step, while its flux stands still. A shorter step reduces it.',
    },
    {
      id: 'coarsening',
      label: 'Coarsening',
      symbol: tex`\eta_{\mathrm{co}}`,
      help: 'The detail of the last step’s solution that merged triangles cannot hold.',
    },
    {
      id: 'initial',
      label: 'Initial value',
      symbol: tex`\eta_{\mathrm{IC}}`,
      help: 'What the first mesh misses of the initial value.',
    },
    {
      id: 'data',
      label: 'Changing data',
      symbol: tex`\eta_{\mathrm{data}}`,
      help: 'What the source and the inflow do within a step, where the scheme holds them fixed.',
    },
    {
      ...entriesOf(diffusion.components, 'dirichlet')[0],
      help: 'What it takes to correct the boundary values between the nodes, and between the steps.',
    },
  ],
  readings: [
    {
      id: 'content',
      label: 'Heat content',
      symbol: tex`\int u_h`,
      help: 'It changes only by the source and by what crosses the boundary.',
    },
  ],
  schemes: entriesOf(
    diffusion.schemes,
    'lagrange',
    'nonconforming',
    'dg',
    'mixed',
    'fv-cell',
    'fv-vertex',
    'fv-face',
  ).map((scheme) => ({
    ...scheme,
    ...(scheme.id === 'fv-cell' && { options: [cellFlux] }),
    estimator: 'energy',
    hasLowerBound: false,
  })),
  estimators: [
    {
      id: 'energy',
      label: 'Energy bound',
      source,
      formula: tex`\eta=[\![\eta_{\mathrm{R}}+\eta_{\mathrm{F}}(t)]\!]+[\![\eta_{\mathrm{NC}}(t)]\!]+\eta_{\mathrm{IC}}+\eta_{\mathrm{data}}+\eta_{\mathrm{D}}`,
      help: tex`Repairs flux and potential in each step. The brackets $[\![\cdot]\!]$ sum squares over the triangles and over time.`,
      obstacle,
    },
    {
      id: 'parabolic',
      label: 'With the time derivative',
      source,
      formula: tex`\eta=3[\![\eta_{\mathrm{R}}+\eta_{\mathrm{F}}(t)]\!]+[\![\eta_{\mathrm{NC}}(t)]\!]+[\![\dot\eta_{\mathrm{NC}}]\!]+\eta_{\mathrm{IC}}+\eta_{\mathrm{data}}+\eta_{\mathrm{D}}`,
      help: 'Also bounds the time derivative of the error, in the dual norm. With an exact solution, that norm is computed by finer solves, which take time.',
      norm: withDerivative,
      obstacle,
    },
    {
      id: 'space-time',
      label: 'Space and time apart',
      source,
      formula: tex`\eta=\eta_{\mathrm{sp}}+\eta_{\mathrm{tm}}+\eta_{\mathrm{co}}+\eta_{\mathrm{IC}}+\eta_{\mathrm{data}}+\eta_{\mathrm{D}}`,
      help: 'A looser bound in the norm with the time derivative, which is the plain sum of its parts.',
      norm: withDerivative,
      obstacle,
    },
  ],
};
