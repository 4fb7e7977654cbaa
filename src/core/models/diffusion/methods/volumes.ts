// The schemes that balance a flux on cells by construction, and the estimators that use that flux.
import type { EstimatorDeclaration, SchemeDeclaration } from '../../declaration';

const tex = String.raw;

export const volumeSchemes: SchemeDeclaration[] = [
  {
    id: 'mixed',
    label: 'Mixed elements',
    degrees: [0, 1, 2, 3, 4, 5],
    options: [],
    estimator: 'own-flux',
    hasLowerBound: false,
    help: tex`Solves for a balanced Raviart–Thomas flux in $RT_p$ and for cell values of degree $p$; the lowest is $p=0$. The error is that of a smoother $u_h$ fitted to both.`,
  },
  {
    id: 'fv-cell',
    label: 'Cell-centred volumes',
    degrees: [0],
    options: [
      {
        id: 'flux',
        label: 'Flux',
        help: 'How the flux through an edge follows from the cell values.',
        default: 'mixed',
        choices: [
          {
            value: 'mixed',
            label: 'Mixed',
            help: 'The flux of the lowest mixed elements. It is consistent on every mesh, for every $K$.',
          },
          {
            value: 'two-point',
            label: 'Two-point',
            help: 'The difference of two values over the distance of their circumcentres. The mesh must be Delaunay, which bisection keeps only on a grid of squares.',
          },
        ],
      },
    ],
    estimator: 'own-flux',
    hasLowerBound: false,
    help: 'One value on each triangle, whose outflow balances its source. The error is that of a quadratic $u_h$ fitted to values and fluxes.',
  },
  {
    id: 'fv-vertex',
    label: 'Vertex-centred volumes',
    degrees: [1],
    options: [],
    estimator: 'dual-cells',
    hasLowerBound: true,
    help: 'Continuous and piecewise linear. The outflow balances the source on a cell round each vertex, bounded by the medians.',
  },
  {
    id: 'fv-face',
    label: 'Face-centred volumes',
    degrees: [1],
    options: [],
    estimator: 'diamonds',
    hasLowerBound: false,
    help: 'Piecewise linear, and continuous at the midpoints of the edges. The outflow balances the source on a diamond round each edge.',
  },
];

const bothRepairs = tex`\eta_K^2=(\eta_{\mathrm{F}}+\eta_{\mathrm{osc}}+\eta_{\mathrm{N}})^2+(\eta_{\mathrm{NC}}+\eta_{\mathrm{D}})^2`;

const needsOwnFlux: EstimatorDeclaration['obstacle'] = ({ id }) =>
  id === 'mixed' || id === 'fv-cell' ? null : 'needs mixed elements or cell-centred volumes';

export const volumeEstimators: EstimatorDeclaration[] = [
  {
    id: 'own-flux',
    label: 'Own flux, averaged potential',
    source: 'Ern and Vohralík (2010)',
    formula: bothRepairs,
    help: 'The scheme’s flux is balanced already. Repairs the potential by averaging it at the nodes.',
    obstacle: needsOwnFlux,
  },
  {
    id: 'own-flux-patch',
    label: 'Own flux, patchwise potential',
    source: 'Dolejší, Ern and Vohralík (2015)',
    formula: bothRepairs,
    help: 'The scheme’s flux is balanced already. Repairs the potential by one small problem round each vertex.',
    obstacle: needsOwnFlux,
  },
  {
    id: 'dual-cells',
    label: 'Dual-cell problems',
    source: 'Ern and Vohralík (2010)',
    formula: tex`\eta_K^2=\sum_{L\subset K}(\eta_{\mathrm{F}}+\eta_{\mathrm{osc}}+\eta_{\mathrm{N}})^2+\eta_{\mathrm{D}}^2`,
    help: 'Keeps the flux across the border of the cell round each vertex, and repairs it inside, on sixths $L$ of the triangles.',
    obstacle: ({ id, degree }) =>
      id === 'fv-vertex' || (id === 'lagrange' && degree === 1)
        ? null
        : 'needs vertex-centred volumes, or continuous elements of degree 1',
  },
  {
    id: 'diamonds',
    label: 'Diamond flux',
    source: 'Ern and Vohralík (2010)',
    formula: tex`\eta_K^2=\sum_{L\subset K}(\eta_{\mathrm{F}}+\eta_{\mathrm{osc}}+\eta_{\mathrm{N}})^2+(\eta_{\mathrm{NC}}+\eta_{\mathrm{D}})^2`,
    help: 'Keeps the flux across the border of each diamond, balances its two halves $L$, and averages the potential at the nodes.',
    obstacle: ({ id }) => (id === 'fv-face' ? null : 'needs face-centred volumes'),
  },
];
