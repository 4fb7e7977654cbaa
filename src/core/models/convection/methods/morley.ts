// Cells that are not triangles, and the estimator of Erath and Praetorius.
import type { Additions, OptionDeclaration } from '../../declaration';

const tex = String.raw;

export const cellShapes: OptionDeclaration = {
  id: 'cells',
  label: 'Cells',
  help: 'The shape of the cells. Squares and polygons need the diamond flux.',
  default: 'triangles',
  choices: [
    { value: 'triangles', label: 'Triangles', help: 'Each triangle of the mesh is a cell.' },
    {
      value: 'squares',
      label: 'Squares',
      help: 'The rectangles of a grid, cut in four where they are marked. A side may carry one hanging node.',
    },
    {
      value: 'polygons',
      label: 'Polygons',
      help: 'A cell round each vertex of the triangulation, cut along the borders of the regions. They fit any domain.',
    },
  ],
};

export const morley: Additions = {
  fields: [
    {
      id: 'interpolant',
      label: 'Interpolant',
      symbol: 'Iu_h',
      kind: 'potential',
      isOptional: true,
      repairs: 'solution',
      help: 'The Morley interpolant: on each cell, the polynomial with the fitted values at the corners and the scheme’s flux through each side.',
    },
  ],
  components: [
    {
      id: 'tangential',
      label: 'Tangential jumps',
      symbol: tex`\eta_{\mathrm{T}}`,
      help: 'The jumps of the interpolant’s slope along the edges, and its misfit with the slope of the boundary values.',
    },
  ],
  estimators: [
    {
      id: 'morley',
      label: 'Morley residuals',
      source: 'Erath and Praetorius (2007)',
      formula: tex`\eta_K^2=\eta_{\mathrm{R}}^2+\eta_{\mathrm{J}}^2+\eta_{\mathrm{T}}^2`,
      help: 'Builds a curved interpolant from the cell values and the fluxes, and measures the jumps of its gradient. It follows the error of that interpolant up to an unknown constant.',
      norm: { label: 'energy error of the interpolant', symbol: tex`|\!|\!|u-Iu_h|\!|\!|` },
      obstacle: ({ id, flux, cells }) =>
        id !== 'fv-cell' || flux !== 'diamond'
          ? 'needs cell-centred volumes with the diamond flux'
          : cells === 'polygons'
            ? 'needs triangles or squares as cells'
            : null,
    },
  ],
};
