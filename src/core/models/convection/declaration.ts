import { entriesOf, withAdditions, type EstimatorDeclaration, type ModelDeclaration } from '../declaration';
import { diffusion } from '../diffusion/declaration';
import { byRecovery, recoveryEstimators } from '../diffusion/methods/recoveries';
import { boxes } from './methods/boxes';
import { cells } from './methods/cells';
import { morley } from './methods/morley';

const tex = String.raw;

const [conductivity, source] = entriesOf(diffusion.data, 'K', 'f');
const [dirichlet, neumann] = entriesOf(diffusion.boundaryKinds, 'dirichlet', 'neumann');
const [error] = entriesOf(diffusion.fields, 'error');
const [flux, oscillation, potential] = entriesOf(diffusion.components, 'flux', 'oscillation', 'potential');
const [lagrange] = entriesOf(diffusion.schemes, 'lagrange');
const [patch, dualCells] = entriesOf(diffusion.estimators, 'patch', 'dual-cells');

const residuals = tex`\eta_{\mathrm{F}}+\eta_{\mathrm{osc}}+\eta_{\mathrm{N}}+\eta_{\mathrm{I}}+\eta_{\mathrm{C}}`;

const plain: ModelDeclaration = {
  id: 'convection',
  label: 'Convection',
  help: 'Convection, diffusion and reaction: a substance that spreads, is carried by a flow, and decays.',
  equation: tex`\nabla\cdot(wu-K\nabla u)+ru = f`,
  norm: {
    label: 'energy error',
    symbol: tex`{\bigl(\|K^{1/2}\nabla e\|^2+\|(r+\tfrac12\nabla\cdot w)_+^{1/2}e\|^2\bigr)^{1/2}}`,
  },
  data: [
    {
      ...conductivity,
      label: 'Diffusivity',
      help: 'How fast the substance spreads: a positive number, or a tensor.',
    },
    {
      id: 'w',
      label: 'Velocity',
      symbol: 'w',
      shape: 'vector',
      default: ['0', '0'],
      derivable: false,
      help: 'The flow that carries the substance. Its normal component must not jump from one region to the next.',
    },
    {
      id: 'r',
      label: 'Reaction',
      symbol: 'r',
      shape: 'scalar',
      default: '0',
      derivable: false,
      help: tex`The rate of decay. A guaranteed bound needs $r+\frac12\nabla\cdot w\ge0$. Inside a formula, r is the radius.`,
    },
    source,
  ],
  // A Péclet number near 50 leaves a layer downstream, which the first mesh does not resolve.
  example: (size, isInterval) => ({
    K: String(Number((size / 50).toPrecision(1))),
    w: ['1', isInterval ? '0' : '0.5'],
    f: '1',
  }),
  boundaryKinds: [
    dirichlet,
    {
      ...neumann,
      label: 'Fixed diffusive flux',
      help: 'A Neumann condition, with $n$ the outward normal. Zero suits a wall or an outlet. The flow should not enter here.',
    },
    {
      id: 'inflow',
      label: 'Fixed total flux',
      symbol: tex`(wu-K\nabla u)\cdot n`,
      help: 'For an inlet. The normal $n$ points outwards, so what enters is negative. The flow should not leave here.',
    },
  ],
  fields: [
    ...entriesOf(diffusion.fields, 'solution', 'potential', 'raw-flux', 'flux'),
    {
      id: 'velocity',
      label: 'Velocity',
      symbol: 'w',
      kind: 'vector',
      isOptional: true,
      help: 'The flow that carries the substance.',
    },
    ...entriesOf(diffusion.fields, 'indicators'),
    { ...error, symbol: tex`|\!|\!|u-u_h|\!|\!|_K` },
    {
      id: 'peclet',
      label: 'Péclet',
      symbol: tex`\mathrm{Pe}_K`,
      kind: 'density',
      isOptional: true,
      help: tex`The local Péclet number $|w|h/(2K)$. Above 1, the flow outruns diffusion across a triangle, and centred schemes may oscillate.`,
    },
  ],
  lines: [
    {
      id: 'streamlines',
      label: 'Streamlines',
      help: 'The paths along which the flow carries the substance.',
    },
    ...entriesOf(diffusion.lines, 'volumes'),
  ],
  components: [
    flux,
    {
      ...oscillation,
      help: tex`The part of $f-\nabla\cdot(wu_h)-ru_h$ that is too fine for the mesh, weighted by $h/(\pi\sqrt K)$, or by $(r+\frac12\nabla\cdot w)^{-1/2}$ if that is less.`,
    },
    ...entriesOf(diffusion.components, 'neumann', 'dirichlet'),
    {
      ...potential,
      help: tex`$|\!|\!|u_h-s_h|\!|\!|$: how far the computed solution is from a continuous one.`,
    },
    {
      id: 'carried',
      label: 'Carried values',
      symbol: tex`\eta_{\mathrm{C}}`,
      help: 'The error of the boundary values between the nodes, as the flow carries it inside.',
    },
    {
      id: 'imbalance',
      label: 'Imbalance',
      symbol: tex`\eta_{\mathrm{I}}`,
      help: 'What the cells fail to balance once the flow carries the continuous solution, as far as the reaction pays for it. Upwinding causes most of it.',
    },
    ...entriesOf(diffusion.components, 'residual', 'jump'),
  ],
  schemes: [
    {
      ...lagrange,
      hasLowerBound: false,
      help: 'Lagrange finite elements, not stabilized: they oscillate until the mesh resolves the layers.',
    },
  ],
  estimators: [
    {
      ...patch,
      obstacle: byRecovery.obstacle,
      source: 'Dolejší, Ern and Vohralík (2015), with the cut-off of Vohralík (2006)',
      formula: tex`\eta_K^2=(\eta_{\mathrm{F}}+\eta_{\mathrm{osc}}+\eta_{\mathrm{N}}+\eta_{\mathrm{C}})^2+\eta_{\mathrm{D}}^2`,
    },
    { ...dualCells, formula: tex`\eta_K^2=(${residuals})^2+\eta_{\mathrm{D}}^2` },
    {
      id: 'augmented',
      label: 'Augmented norm',
      source: 'Ern and Vohralík (unified framework)',
      formula: tex`\begin{aligned}\eta={}&3\|${residuals}\|\\&+2\|\eta_{\mathrm{NC}}+\eta_{\mathrm{D}}\|+\|\eta_{\mathrm{CNC}}+\eta_{\mathrm{C}}\|\end{aligned}`,
      help: 'Bounds the energy error together with the error of the convective term. Without a reaction, the bound stays within a modest factor of that error however small the diffusivity.',
      obstacle: (scheme) => ((scheme.cells ?? 'triangles') === 'triangles' ? null : 'needs triangles'),
      norm: {
        label: 'augmented error',
        symbol: tex`|\!|\!|e|\!|\!|+\|w\cdot\nabla e\|_*`,
      },
    },
    {
      ...byRecovery,
      id: 'hdiv-reaction',
      label: 'H(div) recovery, reaction bound',
      symbol: tex`\tilde\eta`,
      formula: tex`\tilde\eta_K^2=(\eta_{\mathrm{F}}+\eta_{\mathrm{N}}+\eta_{\mathrm{C}})^2+\eta_{\mathrm{R}}^2+\eta_{\mathrm{D}}^2`,
      help: tex`A guaranteed bound without equilibration: the reaction pays for the residual, $\eta_{\mathrm{R}}=\|R\|/\sqrt\mu$. It needs $\mu=r+\frac12\nabla\cdot w>0$.`,
    },
    // These take Xu_h from the source, and know nothing of what a finite volume scheme does to it.
    ...recoveryEstimators.map((estimator): EstimatorDeclaration => ({
      ...estimator,
      obstacle: (scheme) => byRecovery.obstacle(scheme) ?? estimator.obstacle(scheme),
    })),
  ],
};

export const convection = withAdditions(plain, cells, boxes, morley);
