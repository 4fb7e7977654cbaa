import { withAdditions, type ModelDeclaration } from '../declaration';
import { algebraic } from './methods/algebraic';
import { hp } from './methods/hp';
import { unfitted } from './methods/unfitted';
import { elementSchemes } from './methods/element-schemes';
import { elementEstimators } from './methods/elements';
import { recoveryEstimators } from './methods/recoveries';
import { streamEstimators } from './methods/streams';
import { volumeEstimators, volumeSchemes } from './methods/volumes';

const tex = String.raw;

const plain: ModelDeclaration = {
  id: 'diffusion',
  label: 'Diffusion',
  help: 'Steady heat conduction, or any other quantity that flows down its own gradient.',
  equation: tex`-\nabla\cdot(K\nabla u) = f`,
  norm: { label: 'energy error', symbol: tex`\|K^{1/2}\nabla(u-u_h)\|` },
  data: [
    {
      id: 'K',
      label: 'Conductivity',
      symbol: 'K',
      shape: 'tensor',
      default: '1',
      derivable: false,
      help: 'How easily the material conducts: a positive number, or a tensor if that depends on the direction.',
    },
    {
      id: 'f',
      label: 'Source',
      symbol: 'f',
      shape: 'scalar',
      default: '0',
      derivable: true,
      help: 'What is produced per unit area. A negative source is a sink.',
    },
  ],
  boundaryKinds: [
    {
      id: 'dirichlet',
      label: 'Fixed value',
      symbol: 'u',
      help: 'A Dirichlet condition. The values must not jump along the boundary.',
    },
    {
      id: 'neumann',
      label: 'Fixed inflow',
      symbol: tex`K\nabla u\cdot n`,
      help: 'A Neumann condition, with $n$ the outward normal. Zero is an insulated wall.',
    },
  ],
  fields: [
    { id: 'solution', label: 'Solution', symbol: 'u_h', kind: 'potential', help: 'The computed solution.' },
    {
      id: 'potential',
      label: 'Potential',
      symbol: 's_h',
      kind: 'potential',
      isOptional: true,
      repairs: 'solution',
      help: 'The reconstructed potential: a continuous function close to the computed solution.',
    },
    {
      id: 'raw-flux',
      label: 'Raw flux',
      symbol: tex`-K\nabla u_h`,
      kind: 'vector',
      showsJumps: true,
      help: 'The flux of the computed solution. Where its normal component jumps, heat is lost or made on an edge.',
    },
    {
      id: 'flux',
      label: 'Flux',
      repairs: 'raw-flux',
      symbol: tex`\sigma_h`,
      kind: 'vector',
      help: 'The reconstructed flux: what leaves one triangle enters the next. An equilibrated one also balances the source on each.',
    },
    {
      id: 'indicators',
      label: 'Indicators',
      symbol: tex`\eta_K`,
      kind: 'density',
      help: 'Each triangle’s share of the estimate: their squares add up to its square.',
    },
    {
      id: 'error',
      label: 'Error',
      symbol: tex`\|K^{1/2}\nabla(u-u_h)\|_K`,
      kind: 'density',
      help: 'The true error on each triangle. It needs an exact solution.',
    },
  ],
  lines: [
    {
      id: 'volumes',
      label: 'Control volumes',
      help: 'The cells on which a finite volume scheme balances its fluxes.',
    },
  ],
  components: [
    {
      id: 'flux',
      label: 'Flux repair',
      symbol: tex`\eta_{\mathrm{F}}`,
      help: tex`$\|K^{-1/2}(K\nabla u_h+\sigma_h)\|$: how far the computed flux is from one that balances the source.`,
    },
    {
      id: 'oscillation',
      label: 'Source detail',
      symbol: tex`\eta_{\mathrm{osc}}`,
      help: tex`$\frac{h}{\pi}\|f-\nabla\cdot\sigma_h\|$, weighted by $K^{-1/2}$: the part of the source that is too fine for the mesh.`,
    },
    {
      id: 'neumann',
      label: 'Inflow detail',
      symbol: tex`\eta_{\mathrm{N}}`,
      help: 'The part of the Neumann data that is too fine for the mesh.',
    },
    {
      id: 'dirichlet',
      label: 'Boundary values',
      symbol: tex`\eta_{\mathrm{D}}`,
      help: 'The energy it takes to correct the boundary values between the nodes.',
    },
    {
      id: 'potential',
      label: 'Potential repair',
      symbol: tex`\eta_{\mathrm{NC}}`,
      help: tex`$\|K^{1/2}\nabla(u_h-s_h)\|$: how far the computed solution is from a continuous one.`,
    },
    {
      id: 'residual',
      label: 'Element residual',
      symbol: tex`\eta_{\mathrm{R}}`,
      help: 'How far the equation is from holding inside the triangles.',
    },
    {
      id: 'jump',
      label: 'Jumps',
      symbol: tex`\eta_{\mathrm{J}}`,
      help: 'The jumps across the edges, weighted by their lengths.',
    },
  ],
  schemes: [...elementSchemes, ...volumeSchemes],
  estimators: [...elementEstimators, ...streamEstimators, ...volumeEstimators, ...recoveryEstimators],
};

export const diffusion = withAdditions(plain, hp, algebraic, unfitted);
