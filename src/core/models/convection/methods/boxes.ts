// Vertex-centred finite volumes, and the indicators of Carstensen, Lazarov and Tomov (2003).
import type { Additions, EstimatorDeclaration, Labelled, SchemeDeclaration } from '../../declaration';

const tex = String.raw;

const scheme: SchemeDeclaration = {
  id: 'fv-vertex',
  label: 'Vertex-centred volumes',
  degrees: [1],
  options: [
    {
      id: 'boxes',
      label: 'Boxes',
      help: 'The borders of the boxes join the midpoints of the edges to one point in each triangle.',
      default: 'barycentric',
      choices: [
        { value: 'barycentric', label: 'Barycentric', help: 'The barycentre serves on every mesh.' },
        {
          value: 'voronoi',
          label: 'Voronoi',
          help: 'With the circumcentre, a box holds the points nearest to its vertex. Every triangle must be acute, which only uniform refinement keeps.',
        },
      ],
    },
    {
      id: 'convection',
      label: 'Convection',
      help: 'Which value the flow carries across the border of two boxes.',
      default: 'upwind',
      choices: [
        {
          value: 'centred',
          label: 'Centred',
          help: 'That of $u_h$ on the border. It is accurate, but oscillates until the mesh resolves the layers.',
        },
        {
          value: 'upwind',
          label: 'Upwind',
          help: 'That at the vertex of the box which the flow leaves. It is stable, but smears the layers.',
        },
      ],
    },
  ],
  estimator: 'dual-cells',
  hasLowerBound: false,
  help: 'Continuous and piecewise linear. What diffuses and is carried out of a box round each vertex balances the source and the decay in it.',
};

const [R, J, B, Z, U] = ['R', 'J', 'B', 'Z', 'up'].map((name) => tex`\eta_{\mathrm{${name}}}`);

const components: Labelled[] = [
  {
    id: 'box-averaging',
    label: 'Averaging',
    symbol: Z,
    help: tex`How far the total flux $wu_h-K\nabla u_h$ is from an affine function in each box.`,
  },
  {
    id: 'boundary-residual',
    label: 'Boundary residual',
    symbol: B,
    help: 'How far the flux of $u_h$ is from the prescribed one on the boundary.',
  },
  {
    id: 'box-upwinding',
    label: 'Upwind values',
    symbol: U,
    help: 'How far the values that the flow carries out of the boxes are from those of $u_h$ on their borders.',
  },
];

const ofBoxes: Pick<EstimatorDeclaration, 'source' | 'obstacle'> = {
  source: 'Carstensen, Lazarov and Tomov (2003)',
  obstacle: ({ id }) => (id === scheme.id ? null : 'needs vertex-centred volumes'),
};

const estimators: EstimatorDeclaration[] = [
  {
    ...ofBoxes,
    id: 'box-residual',
    label: 'Residuals of the boxes',
    formula: tex`\eta_K^2=${R}^2+${J}^2+${B}^2+${U}^2`,
    help: 'The residual in each triangle, the jumps of the flux, and what upwinding changes. The unknown constant depends on $K$ and $w$.',
  },
  {
    ...ofBoxes,
    id: 'box-averaging',
    label: 'Averaging in the boxes',
    formula: tex`\eta_K^2=${Z}^2+${J}^2+${B}^2+${U}^2`,
    help: 'Compares the flux with its best affine fit in each box; jumps count between regions only. It does not look at the source, and often lies below the error.',
  },
  {
    ...ofBoxes,
    id: 'box-l2',
    label: 'Residuals, for the L² error',
    formula: tex`\eta_K^2=${R}^2+${J}^2+${B}^2`,
    norm: { label: 'L² error', symbol: tex`\|u-u_h\|` },
    help: 'The residuals, with one more power of $h$ on their means. It follows the error of the values where the problem is regular: not at a re-entrant corner or a jump of $K$.',
    obstacle: (settings) =>
      ofBoxes.obstacle(settings) ??
      (settings.convection === 'centred' && settings.boxes === 'barycentric'
        ? null
        : 'needs centred convection and barycentric boxes'),
  },
];

export const boxes: Additions = { schemes: [scheme], components, estimators };
