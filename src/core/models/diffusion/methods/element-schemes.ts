import type { SchemeDeclaration } from '../../declaration';

const tex = String.raw;

export const defaultPenalty = (degree: number): number => 10 * degree ** 2;

/** Their residuals vanish for the hat functions, which is all that patchwise equilibration asks. */
export const elementSchemes: SchemeDeclaration[] = [
  {
    id: 'lagrange',
    label: 'Continuous elements',
    degrees: [1, 2, 3, 4, 5, 6],
    options: [],
    estimator: 'patch',
    hasLowerBound: true,
    help: 'Lagrange finite elements: continuous, and a polynomial of degree $p$ on each triangle.',
  },
  {
    id: 'nonconforming',
    label: 'Nonconforming elements',
    degrees: [1, 2, 3, 5],
    options: [],
    estimator: 'patch',
    hasLowerBound: true,
    help: 'Continuous only at the $p$ Gauss points of each edge. Degree 1 is the element of Crouzeix and Raviart, degree 2 that of Fortin and Soulie.',
  },
  {
    id: 'dg',
    label: 'Discontinuous Galerkin',
    degrees: [1, 2, 3, 4, 5, 6],
    options: [
      {
        id: 'symmetry',
        label: 'Symmetry',
        symbol: tex`\vartheta`,
        help: tex`The factor of the edge term $-\{K\nabla v\cdot n\}[\![u_h]\!]$, which the exact solution does not feel.`,
        default: 'symmetric',
        choices: [
          {
            value: 'symmetric',
            label: 'Symmetric',
            help: tex`$\vartheta=1$: a symmetric matrix. It needs a large enough penalty.`,
          },
          {
            value: 'nonsymmetric',
            label: 'Nonsymmetric',
            help: tex`$\vartheta=-1$: stable with any penalty.`,
          },
          {
            value: 'incomplete',
            label: 'Incomplete',
            help: tex`$\vartheta=0$: the term is left out. A quarter of the symmetric scheme’s penalty is enough.`,
          },
        ],
      },
      {
        id: 'penalty',
        label: 'Penalty',
        symbol: tex`\alpha`,
        help: tex`A jump across an edge $e$ costs $\alpha K/|e|$ times its square, and more beside a flat triangle. The default $10p^2$ is stable on every mesh.`,
        min: 0.01,
        max: 1e6,
        default: defaultPenalty,
      },
    ],
    estimator: 'patch',
    hasLowerBound: true,
    help: 'Interior penalty: each triangle has a polynomial of degree $p$ of its own, and jumps between them are allowed but penalized.',
  },
];

export const isElementScheme = (id: string): boolean => elementSchemes.some((scheme) => scheme.id === id);
