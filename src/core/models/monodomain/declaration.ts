import type { ModelDeclaration } from '../declaration';
import { scalar } from '../scalar-datum';
import { offset, place, rounded } from '../showcase';

const tex = String.raw;

/** A front is about √(2K) wide. This makes that a fortieth of the domain, and a pulse half as long as the domain. */
const tissue = (size: number): Record<string, string> => ({
  K: String(rounded((size / 40) ** 2 / 2)),
  threshold: '0.1',
  growth: '0.008',
  decay: '0.02',
});

export const monodomain: ModelDeclaration = {
  id: 'monodomain',
  label: 'Heart tissue',
  help: 'The monodomain model with FitzHugh–Nagumo kinetics: a stimulus above a threshold sets off a wave, and the tissue must recover before it can carry the next.',
  equation: tex`\begin{gathered}\partial_t v-\nabla\cdot(K\nabla v)=I-\lambda w\\{}-\lambda v(v-1)(v-\theta)\\\partial_t w=av-bw\end{gathered}`,
  norm: { label: 'residual (not the error), dual norm', symbol: tex`\|\mathcal R(v_h,w_h)\|` },
  needsPlane: true,
  data: [
    {
      ...scalar(
        'K',
        'Conductivity',
        'K',
        '0.001',
        tex`A positive number, or a tensor for fibres. A front is about $\sqrt{2K/\lambda}$ wide, and the mesh should resolve that.`,
      ),
      shape: 'tensor',
    },
    scalar('rate', 'Excitation rate', tex`\lambda`, '1', 'How fast the tissue fires: a positive number.'),
    scalar(
      'threshold',
      'Threshold',
      tex`\theta`,
      '0.25',
      'Above it the tissue fires: a number between 0 and 1.',
    ),
    scalar(
      'growth',
      'Tiring rate',
      'a',
      '0.005',
      'How fast firing tires the tissue. With 0 it stays excited.',
    ),
    scalar('decay', 'Resting rate', 'b', '0.025', 'How fast the tissue becomes excitable again.'),
    scalar('f', 'Applied current', 'I', '0', 'The stimuli that you place are added to it.'),
    scalar('initial', 'Initial potential', 'v_0', '0', 'Rest is 0, and full excitation 1.'),
    scalar('recovery', 'Initial recovery', 'w_0', '0', 'Tissue with about 0.1 or more cannot fire yet.'),
  ],
  example: (size) => ({
    ...tissue(size),
    initial: `(sin(${rounded(4 / size)}x) sin(${rounded(4 / size)}y))^6`,
  }),
  showcase(room) {
    const size = Math.max(room.width, room.height);
    return {
      model: {
        data: { ...tissue(size), initial: `exp(-((${offset(room, 'x', room.x)})/${rounded(size / 8)})^2)` },
        boundary: { default: { neumann: '0' } },
        sites: [
          {
            kind: 'stimulus',
            at: place(room, room.near([0.9, 0.8])),
            data: { radius: String(rounded(size / 8)), time: '20', duration: '4', strength: '0.2' },
          },
        ],
      },
      adapt: { marking: 'doerfler', theta: 0.8, tolerance: 0.04, maxDofs: 1200, maxSteps: 3 },
      time: { end: 50, step: 2, shortest: 1, longest: 2, levels: 4 },
    };
  },
  options: [
    {
      id: 'current',
      label: 'Ionic current',
      help: 'How the scheme takes the cubic term.',
      default: 'interpolated',
      choices: [
        { value: 'interpolated', label: 'Interpolated', help: 'By its values at the nodes.' },
        { value: 'integrated', label: 'Integrated', help: 'Exactly, by quadrature.' },
      ],
    },
  ],
  sites: [
    {
      id: 'stimulus',
      label: 'Stimulus',
      help: 'An electrode that applies a current for a while.',
      data: [
        scalar('radius', 'Radius', 'R', '0.15', tex`The current falls off like $e^{-(r/R)^4}$.`),
        scalar('time', 'Time', 't_0', '0', 'When it is switched on.'),
        scalar('duration', 'Duration', tex`\Delta t`, '4', 'How long it stays on.'),
        scalar('strength', 'Strength', 'I_0', '0.2', 'The current at its centre.'),
      ],
    },
  ],
  time: { end: 100, step: 1 },
  nonlinear: {
    stopping: 'adaptive',
    share: 0.1,
    tolerance: 1e-12,
    maxIterations: 20,
    measure: tex`\|(v,w)^k-(v,w)^{k-1}\|_\infty`,
  },
  readings: [
    {
      id: 'excited',
      label: 'Excited share',
      help: 'The share of the area in triangles whose mean potential is above ½.',
    },
    {
      id: 'potential-error',
      label: 'Error of the potential',
      symbol: tex`\|v-v_h\|_X`,
      help: 'In value and energy, over space and time; it needs an exact solution. The estimate does not bound it.',
    },
  ],
  boundaryKinds: [
    {
      id: 'neumann',
      label: 'Fixed current',
      labelOfZero: 'Insulated',
      symbol: tex`K\nabla v\cdot n`,
      help: 'Zero is an insulated edge.',
    },
    {
      id: 'dirichlet',
      label: 'Fixed potential',
      symbol: 'v',
      help: 'The values must not jump along the boundary.',
    },
  ],
  fields: [
    {
      id: 'solution',
      label: 'Potential',
      symbol: 'v_h',
      kind: 'potential',
      help: 'The voltage across the cell membranes.',
    },
    {
      id: 'recovery',
      label: 'Recovery',
      symbol: 'w_h',
      kind: 'potential',
      help: 'Where it is high, the tissue cannot fire.',
    },
    {
      id: 'flux',
      label: 'Current',
      symbol: tex`\sigma_h`,
      kind: 'vector',
      help: 'The reconstructed current, which balances on every triangle.',
    },
    {
      id: 'indicators',
      label: 'Indicators',
      symbol: tex`\eta_K`,
      kind: 'density',
      help: 'The part of this step’s estimate that a finer mesh would reduce.',
    },
  ],
  lines: [{ id: 'front', label: 'Front', help: 'Where the potential is ½.' }],
  components: [
    {
      id: 'flux',
      label: 'Flux repair',
      symbol: tex`\eta_{\mathrm{F}}`,
      help: tex`$\|K^{-1/2}(K\nabla v_h+\sigma_h)\|$, with the terms for fine detail of the data and for coarsening.`,
    },
    {
      id: 'current',
      label: 'Ionic current',
      symbol: tex`\eta_f`,
      help: 'What the scheme’s frozen, linearized current misses of the true one.',
    },
    { id: 'recovery', label: 'Recovery', symbol: tex`\eta_w`, help: 'The residual of the equation for $w$.' },
    {
      id: 'initial',
      label: 'Initial value',
      symbol: tex`\eta_{\mathrm{IC}}`,
      help: 'What the mesh misses of $v_0$ and $w_0$.',
    },
    {
      id: 'discretization',
      label: 'Discretization',
      symbol: tex`\eta_{\mathrm{disc}}`,
      help: 'The part of a step that is due to the mesh.',
    },
    {
      id: 'linearization',
      label: 'Linearization',
      symbol: tex`\eta_{\mathrm{lin}}`,
      help: 'The part that is due to stopping Newton’s method.',
    },
    {
      id: 'time',
      label: 'Time step',
      symbol: tex`\eta_{\mathrm{tm}}`,
      help: 'The part that is due to the length of the step.',
    },
  ],
  schemes: [
    {
      id: 'lagrange',
      label: 'Continuous elements',
      help: 'Piecewise polynomials, backward Euler and Newton’s method.',
      degrees: [1, 2, 3, 4],
      options: [],
      estimator: 'patch',
      hasLowerBound: false,
    },
  ],
  estimators: [
    {
      id: 'patch',
      label: 'Equilibrated flux',
      help: 'Bounds what the computed solution leaves of the two equations, at every Newton iterate. Excitable tissue amplifies that, so the error may be larger.',
      source: 'Bader, Dabaghi and Ghazi (2025)',
      formula: tex`\eta^2=\eta_{\mathrm{F}}^2+\eta_f^2+\eta_w^2+\eta_{\mathrm{IC}}^2`,
      obstacle: () => null,
    },
  ],
};
