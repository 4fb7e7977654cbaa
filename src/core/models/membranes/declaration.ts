import type { Datum, SchemeSettings } from '../../scenario';
import { entriesOf, withAdditions, type DatumDeclaration, type ModelDeclaration } from '../declaration';
import { diffusion } from '../diffusion/declaration';
import { rounded } from '../showcase';
import { smoothing } from './methods/smoothing';

const tex = String.raw;

const source = 'Dabaghi, Martin and Vohralík (2020)';
const energy = tex`\textstyle\sum_\alpha\mu_\alpha\|\nabla e_\alpha\|^2`;

const datum = (id: string, label: string, symbol: string, usual: string, help: string): DatumDeclaration => ({
  id,
  label,
  symbol,
  shape: 'scalar',
  default: usual,
  derivable: !id.startsWith('mu'),
  help,
});

const needsElements = ({ id }: SchemeSettings): string | null =>
  id === 'lagrange' ? null : 'needs the semismooth Newton method on finite elements';

/** Loads that press the membranes together, with a rim gap of a twentieth of the size. */
function pressed(size: number): Record<string, Datum> {
  const [g, f] = [rounded(size / 20), rounded(3 / size)];
  return { g: `${g}`, f1: `${-f}`, f2: `${rounded(f / 3)}`, initial1: `${g}` };
}

const plain: ModelDeclaration = {
  id: 'membranes',
  label: 'Two membranes',
  help: tex`Two membranes that may touch but not cross. Where they touch, a force $\lambda$ keeps them apart. Without time, they are at rest.`,
  equation: tex`\begin{gathered}\partial_tu_1-\mu_1\Delta u_1-\lambda=f_1\\\partial_tu_2-\mu_2\Delta u_2+\lambda=f_2\\0\le\lambda\perp u_1-u_2\ge0\end{gathered}`,
  norm: { label: 'energy error', symbol: tex`|\!|\!|u-u_h|\!|\!|` },
  time: { end: 0.3, step: 0.01, mayBeSteady: true },
  nonlinear: {
    stopping: 'adaptive',
    share: 0.1,
    tolerance: 1e-9,
    maxIterations: 100,
    measure: tex`\|R^k\|/\|R^0\|`,
  },
  data: [
    datum(
      'f1',
      'Upper load',
      'f_1',
      '0',
      'The force per area on the upper membrane. A negative one pushes it down.',
    ),
    datum(
      'f2',
      'Lower load',
      'f_2',
      '0',
      'The force per area on the lower membrane. A positive one pushes it up.',
    ),
    datum(
      'g',
      'Gap at the rim',
      'g',
      '0.05',
      'How far the upper membrane is held above the lower one on the fixed edges.',
    ),
    datum('mu1', 'Upper tension', tex`\mu_1`, '1', 'A positive number, which may differ between regions.'),
    datum('mu2', 'Lower tension', tex`\mu_2`, '1', 'A positive number, which may differ between regions.'),
    datum(
      'initial1',
      'Upper start',
      'u_1^0',
      '0.05',
      'The height of the upper membrane at $t=0$. A steady run does not use it.',
    ),
    datum(
      'initial2',
      'Lower start',
      'u_2^0',
      '0',
      'The height of the lower membrane at $t=0$. A steady run does not use it.',
    ),
  ],
  example: pressed,
  showcase: ({ breadth }) => ({
    model: { data: pressed(breadth) },
    adapt: { maxDofs: 6000 },
  }),
  options: [
    {
      id: 'exactGap',
      label: 'Exact gap',
      symbol: 'u_1-u_2',
      placeholder: '0',
      default: '',
      help: 'Read only with an exact solution, which is that of the upper membrane.',
    },
    {
      id: 'exactForce',
      label: 'Exact force',
      symbol: tex`\lambda`,
      placeholder: '0',
      default: '',
      help: 'Read only with an exact solution. It must vanish where the gap does not.',
    },
  ],
  boundaryKinds: [
    {
      id: 'dirichlet',
      label: 'Fixed rim',
      symbol: 'u_2',
      help: 'The height at which the lower membrane is held. The upper one is held higher by the gap $g$.',
    },
    {
      id: 'neumann',
      label: 'Free edge',
      symbol: tex`\mu_\alpha\nabla u_\alpha\cdot n`,
      help: 'The force per length that lifts each membrane. Here they may touch.',
    },
  ],
  fields: [
    {
      id: 'solution',
      label: 'Membranes',
      symbol: 'u_{1h}',
      kind: 'potential',
      restsOn: { field: 'lower', pressure: 'force' },
      help: 'The height of the upper membrane. In 3D the lower one is drawn under it.',
    },
    {
      id: 'lower',
      label: 'Lower',
      symbol: 'u_{2h}',
      kind: 'potential',
      help: 'The height of the lower membrane.',
    },
    {
      id: 'gap',
      label: 'Gap',
      symbol: 'u_{1h}-u_{2h}',
      kind: 'potential',
      help: 'Zero where the membranes touch. An unfinished iterate may have them cross.',
    },
    {
      id: 'force',
      label: 'Contact force',
      symbol: tex`\lambda_h`,
      kind: 'potential',
      help: 'The pressure between the membranes. An unfinished iterate may have it pull.',
    },
    ...entriesOf(diffusion.fields, 'indicators', 'error').map((field) =>
      field.id === 'error' ? { ...field, symbol: tex`|\!|\!|u-u_h|\!|\!|_K` } : field,
    ),
  ],
  lines: [
    { id: 'contact', label: 'Contact zone', help: 'The border of the zone where the membranes touch.' },
  ],
  components: [
    {
      id: 'discretization',
      label: 'Discretization',
      symbol: tex`\eta_{\mathrm{disc}}`,
      help: 'What a finer mesh or a shorter step would reduce: the repair of the fluxes, and force that acts across a gap.',
    },
    {
      id: 'linearization',
      label: 'Linearization',
      symbol: tex`\eta_{\mathrm{lin}}`,
      help: 'What more Newton steps would remove: membranes that cross, and a force that pulls or acts on nodes that are apart.',
    },
    {
      id: 'algebraic',
      label: 'Algebraic',
      symbol: tex`\eta_{\mathrm{alg}}`,
      help: 'What more GMRES iterations would remove: the size of a flux that carries their residual away.',
    },
    {
      id: 'initial',
      label: 'Initial value',
      symbol: tex`\eta_{\mathrm{init}}`,
      help: 'What the first mesh misses of the initial heights.',
    },
  ],
  readings: [
    { id: 'contact', label: 'Contact area', help: 'The area that belongs to the nodes in contact.' },
    {
      id: 'force',
      label: 'Total force',
      symbol: tex`\int\lambda_h`,
      help: 'How hard the membranes press on each other.',
    },
    { id: 'newton', label: 'Newton steps', help: 'On this mesh, or in this time step.' },
  ],
  schemes: [
    {
      id: 'lagrange',
      label: 'Finite elements, semismooth Newton',
      help: 'Continuous elements that may not cross at their nodes. Newton’s method finds the nodes in contact.',
      degrees: [1, 2],
      estimator: 'any-iterate',
      hasLowerBound: false,
      options: [
        {
          id: 'complementarity',
          label: 'Contact function',
          help: 'A function of the gap $x$ and the force $y$ that vanishes just if both are at least zero and one is zero.',
          default: 'min',
          choices: [
            {
              value: 'min',
              label: 'Minimum',
              help: tex`$\min(x,y)$: each step guesses the nodes in contact.`,
            },
            {
              value: 'fischer-burmeister',
              label: 'Fischer–Burmeister',
              help: tex`$\sqrt{x^2+y^2}-x-y$: smooth but at the origin.`,
            },
          ],
        },
        {
          id: 'linear',
          label: 'Linear solver',
          help: 'What solves the system of each Newton step.',
          default: 'direct',
          choices: [
            {
              value: 'direct',
              label: 'Direct',
              help: 'A sparse LU factorization, which leaves no algebraic error.',
            },
            {
              value: 'gmres',
              label: 'GMRES',
              help: 'With ILU(0). It stops adaptively or classically, as Newton’s method does.',
            },
          ],
        },
        {
          id: 'algebraicShare',
          label: 'GMRES share',
          symbol: tex`\gamma_{\mathrm{alg}}`,
          help: tex`Adaptive GMRES stops at $\eta_{\mathrm{alg}}\le\gamma_{\mathrm{alg}}\max(\eta_{\mathrm{disc}},\eta_{\mathrm{lin}})$.`,
          min: 1e-8,
          max: 1,
          default: () => 0.1,
        },
        {
          id: 'batch',
          label: 'GMRES batch',
          symbol: tex`\nu`,
          help: 'The iterations between two estimates.',
          min: 1,
          max: 100,
          default: () => 4,
        },
      ],
    },
  ],
  estimators: [
    {
      id: 'any-iterate',
      label: 'At any iterate',
      source,
      formula: tex`\eta\le\eta_{\mathrm{disc}}+\eta_{\mathrm{lin}}+\eta_{\mathrm{alg}}+\eta_{\mathrm{init}}`,
      help: tex`Bounds the root of $${energy}$, integrated over time if there is one, even where the membranes cross or the force pulls.`,
      obstacle: needsElements,
    },
    {
      id: 'parts',
      label: 'Sum of the parts',
      source,
      formula: tex`\eta=\eta_{\mathrm{disc}}+\eta_{\mathrm{lin}}+\eta_{\mathrm{alg}}+\eta_{\mathrm{init}}`,
      help: 'A looser bound at any iterate: the plain sum of the parts that stop the solvers.',
      obstacle: needsElements,
    },
    {
      id: 'converged',
      label: 'At convergence',
      source,
      formula: tex`\eta^2=(\eta_{\mathrm{F}}+\eta_{\mathrm{R}}+\eta_{\mathrm{osc}})^2+\eta_{\mathrm{C}}+\eta_{\mathrm{init}}^2`,
      help: 'Also bounds the error of the heights at the last time. It holds only if the membranes do not cross and the force does not pull.',
      norm: { label: 'energy and final error', symbol: tex`\bigl(|\!|\!|e|\!|\!|^2+\|e(t)\|^2\bigr)^{1/2}` },
      obstacle: (scheme) => needsElements(scheme) ?? (scheme.degree === 1 ? null : 'needs degree 1'),
    },
  ],
};

export const membranes = withAdditions(plain, smoothing);
