import type { ModelDeclaration } from '../declaration';
import { scalar } from '../scalar-datum';
import { offset, rounded } from '../showcase';

const tex = String.raw;

export const fokkerPlanck: ModelDeclaration = {
  id: 'fokker-planck',
  label: 'Porous medium',
  help: 'A degenerate Fokker–Planck equation: a density is driven by its own pressure and by a potential, and cannot flow where there is none of it.',
  equation: tex`\begin{gathered}\partial_t u-\nabla\cdot q=f-m(u^+)f_{\mathrm{out}}\\q=m(u)K\nabla(p(u)+\Psi)\end{gathered}`,
  norm: {
    label: 'residual (not the error), against Lipschitz functions',
    symbol: tex`\|\mathcal R(u_h)\|_{X'}`,
  },
  needsPlane: true,
  data: [
    {
      ...scalar(
        'mobility',
        'Mobility',
        'm(u)',
        'u',
        tex`A formula of $u\ge0$ that does not decrease. It is extended evenly.`,
      ),
      argument: 'u',
    },
    {
      ...scalar(
        'pressure',
        'Pressure',
        'p(u)',
        '2u',
        'An increasing formula of $u$. With log(u) and the mobility u, the equation is linear.',
      ),
      argument: 'u',
    },
    scalar('potential', 'Potential', tex`\Psi`, '0', 'The density slides down it: y is gravity.'),
    {
      ...scalar(
        'K',
        'Permeability',
        'K',
        '1',
        'A positive number, or a tensor if it depends on the direction.',
      ),
      shape: 'tensor',
    },
    scalar('f', 'Injection', 'f', '0', 'What is pumped in, per unit area and time.'),
    scalar(
      'extraction',
      'Extraction',
      tex`f_{\mathrm{out}}`,
      '0',
      'Times the mobility, this is what is pumped out.',
    ),
    scalar('initial', 'Initial density', 'u_0', '0', 'It must not be negative.'),
  ],
  example: (size) => ({
    K: String(rounded(size ** 2 / 20)),
    initial: `max(0, sin(${rounded(9 / size)}x) sin(${rounded(9 / size)}y))`,
  }),
  // A drop of fluid spreads and sinks. Stronger gravity would drain the top, and the density would undershoot.
  showcase(room) {
    const {
      breadth,
      middle: [x, y],
    } = room;
    const distance2 = `(${offset(room, 'x', x)})^2 + (${offset(room, 'y', y + breadth / 8)})^2`;
    return {
      model: {
        data: {
          mobility: 'u',
          pressure: 'u',
          potential: `y/${rounded(breadth)}`,
          K: String(rounded(breadth ** 2 / 40)),
          initial: `2 max(0, 1 - (${distance2}) / ${rounded((breadth / 3) ** 2)})`,
        },
        boundary: { default: { neumann: '0' } },
      },
      // The norm adds fluxes to masses, so that no one tolerance suits drawings of all sizes.
      adapt: { marking: 'doerfler', tolerance: 0, maxDofs: 700, maxSteps: 5 },
      time: { end: 2, step: 0.04, shortest: 0.04, longest: 0.08, levels: 6 },
    };
  },
  options: [
    {
      id: 'start',
      label: 'Initial values',
      help: 'How the vertices get their first values.',
      default: 'means',
      choices: [
        { value: 'means', label: 'Cell means', help: 'The mean over the dual cell, which keeps the mass.' },
        { value: 'nodal', label: 'Point values', help: 'The value at the vertex.' },
      ],
    },
  ],
  time: { end: 1, step: 0.02 },
  nonlinear: {
    stopping: 'adaptive',
    share: 0.1,
    tolerance: 1e-8,
    maxIterations: 40,
    measure: tex`\|u_h^k-u_h^{k-1}\|_\infty`,
  },
  readings: [
    {
      id: 'free-energy',
      label: 'Free energy',
      symbol: tex`\mathcal F`,
      help: tex`$\int E(u_h)+u_h\Psi$ with $E'=p-p(1)$, lumped. In a closed domain without wells, a converged step on a fixed mesh cannot raise it.`,
    },
    { id: 'mass', label: 'Mass', symbol: tex`\int u_h`, help: 'Only wells and the boundary change it.' },
    {
      id: 'least',
      label: 'Least density',
      symbol: tex`\min u_h`,
      help: 'A finite $p(0)$ permits undershoots below zero.',
    },
    {
      id: 'flux-error',
      label: 'Flux error',
      symbol: tex`\|q(u_h)-q(u)\|_{L^1}`,
      help: 'Over space and time; it needs an exact solution. The estimate tends to follow it, but is not proved to bound it.',
    },
  ],
  boundaryKinds: [
    {
      id: 'neumann',
      label: 'Fixed inflow',
      labelOfZero: 'Tight wall',
      symbol: tex`q\cdot n`,
      help: tex`With $q=m(u)K\nabla(p(u)+\Psi)$ and $n$ the outward normal. Zero is a wall.`,
    },
    { id: 'dirichlet', label: 'Fixed density', symbol: 'u', help: 'It must not be negative.' },
  ],
  fields: [
    { id: 'solution', label: 'Density', symbol: 'u_h', kind: 'potential', help: 'The computed density.' },
    {
      id: 'raw-flux',
      label: 'Raw flux',
      symbol: tex`-\Phi_h`,
      kind: 'vector',
      showsJumps: true,
      help: 'Mobility times pressure gradient, as the scheme has it. Where its normal component jumps, mass is lost or made on an edge.',
    },
    {
      id: 'flux',
      label: 'Flux',
      symbol: tex`\sigma_h`,
      kind: 'vector',
      repairs: 'raw-flux',
      help: 'The reconstructed flux, which conserves mass on every triangle.',
    },
    {
      id: 'indicators',
      label: 'Indicators',
      symbol: tex`\eta_K`,
      kind: 'density',
      help: 'Where this step errs in space. The square of each is in proportion to its share of the $L^1$ estimate.',
    },
    {
      id: 'error',
      label: 'Flux error',
      symbol: tex`\|q(u_h)-q(u)\|_K`,
      kind: 'density',
      help: 'The true error of the flux in this step, scaled like the indicators. It needs an exact solution.',
    },
  ],
  lines: [{ id: 'front', label: 'Front', help: 'Where the density is a hundredth of its greatest value.' }],
  components: [
    {
      id: 'flux',
      label: 'Flux repair',
      symbol: tex`\eta_{\mathrm{F}}`,
      help: tex`$\|q(u_h)+\sigma_h\|_{L^1}$: how far the flux of the computed density is from a conservative one.`,
    },
    {
      id: 'initial',
      label: 'Initial value',
      symbol: tex`\eta_{\mathrm{IC}}`,
      help: tex`$\|u_h(0)-u_0\|_{L^1}$.`,
    },
    {
      id: 'oscillation',
      label: 'Wells and inflow',
      symbol: tex`\eta_{\mathrm{osc}}`,
      help: 'What the nodal values miss of the injection, the extraction and the inflow.',
    },
    {
      id: 'coarsening',
      label: 'Coarsening',
      symbol: tex`\eta_{\mathrm{C}}`,
      help: 'The mass that moves when triangles merge.',
    },
    {
      id: 'discretization',
      label: 'Discretization',
      symbol: tex`\eta_{\mathrm{disc}}`,
      help: 'The repair that the flux of this iterate would need if it solved the scheme.',
    },
    {
      id: 'linearization',
      label: 'Linearization',
      symbol: tex`\eta_{\mathrm{lin}}`,
      help: 'The part of the flux that is due to stopping Newton’s method.',
    },
    {
      id: 'time',
      label: 'Time step',
      symbol: tex`\eta_{\mathrm{tm}}`,
      help: 'How much the flux changes within the step.',
    },
  ],
  schemes: [
    {
      id: 'lagrange',
      label: 'Energy-stable elements',
      help: 'Linear elements with lumped mass, which interpolate the mobility and the pressure, and backward Euler.',
      degrees: [1],
      options: [],
      estimator: 'patch',
      hasLowerBound: false,
    },
  ],
  estimators: [
    {
      id: 'patch',
      label: 'Conservative flux',
      help: tex`Bounds what $u_h$ leaves of the weak equation, tested with $\|\nabla\varphi\|_\infty+\int\|\partial_t\varphi\|_\infty\le1$. It holds at every Newton iterate.`,
      source: 'Cancès, Nabet and Vohralík (2018)',
      formula: tex`\eta=\eta_{\mathrm{F}}+\eta_{\mathrm{IC}}+\eta_{\mathrm{osc}}+\eta_{\mathrm{C}}`,
      obstacle: () => null,
    },
  ],
};
