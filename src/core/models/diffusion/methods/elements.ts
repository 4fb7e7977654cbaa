// The finite element schemes, and the estimators that equilibrate their fluxes.
import type { EstimatorDeclaration, SchemeDeclaration } from '../../declaration';

const tex = String.raw;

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
];

export const elementEstimators: EstimatorDeclaration[] = [
  {
    id: 'patch',
    label: 'Patchwise equilibration',
    source: 'Dolejší, Ern and Vohralík (2015)',
    formula: tex`\eta_K^2=(\eta_{\mathrm{F}}+\eta_{\mathrm{osc}}+\eta_{\mathrm{N}})^2+\eta_{\mathrm{D}}^2`,
    help: 'Repairs the flux by one small problem on the triangles round each vertex.',
    obstacle: ({ id }) => (id === 'lagrange' ? null : 'needs finite elements'),
  },
];
