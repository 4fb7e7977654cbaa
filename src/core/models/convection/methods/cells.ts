// Cell-centred volumes with upwinding, and the bound that is built from their fluxes.
import type { Additions, EstimatorDeclaration, OptionDeclaration } from '../../declaration';
import { cellShapes } from './morley';

const tex = String.raw;

const flux: OptionDeclaration = {
  id: 'flux',
  label: 'Diffusive flux',
  help: 'How the diffusive flux through an edge follows from the cell values.',
  default: 'mixed',
  choices: [
    {
      value: 'mixed',
      label: 'Mixed',
      help: 'That of the lowest mixed elements. It is consistent on every mesh of triangles, for every $K$.',
    },
    {
      value: 'two-point',
      label: 'Two-point',
      help: 'The difference of two values over the distance of their circumcentres. It needs a Delaunay mesh, on which upwinded values cannot oscillate.',
    },
    {
      value: 'diamond',
      label: 'Diamond',
      help: 'The gradient on a diamond between two centres and the ends of their edge, whose values are fitted to the cells round them.',
    },
  ],
};

const convection: OptionDeclaration = {
  id: 'convection',
  label: 'Convective flux',
  help: 'Which value the flow carries through an edge.',
  default: 'weighted',
  choices: [
    {
      value: 'weighted',
      label: 'Weighted',
      help: 'Centred where diffusion dominates, and ever more upwind as the local Péclet number grows.',
    },
    {
      value: 'upwind',
      label: 'Upwind',
      help: 'The value of the cell that the flow comes from. It is stable, and smears layers.',
    },
    {
      value: 'centred',
      label: 'Centred',
      help: 'A mean of the values on both sides. It oscillates until the mesh resolves the layers.',
    },
  ],
};

const needsCells: EstimatorDeclaration['obstacle'] = ({ id }) =>
  id === 'fv-cell' ? null : 'needs cell-centred volumes';

const residuals = tex`\eta_{\mathrm{R}}+\eta_{\mathrm{CNC}}+\eta_{\mathrm{U}}+\eta_{\mathrm{Q}}+\eta_{\mathrm{N}}+\eta_{\mathrm{F}}+\eta_{\mathrm{C}}`;

export const cells: Additions = {
  fields: [
    {
      id: 'postprocessed',
      label: 'Postprocessed',
      symbol: tex`\tilde u_h`,
      kind: 'potential',
      isOptional: true,
      repairs: 'solution',
      help: 'The quadratic on each cell that has its value and its diffusive fluxes. The error is that of this function.',
    },
  ],
  components: [
    {
      id: 'nonconformity',
      label: 'Carried repair',
      symbol: tex`\eta_{\mathrm{CNC}}`,
      help: 'What the repair of the potential adds to the residual, mostly as the flow carries it.',
    },
    {
      id: 'upwinding',
      label: 'Upwinding',
      symbol: tex`\eta_{\mathrm{U}}`,
      help: tex`How far the scheme’s convective flux through each edge is from $\int s_h\,w\cdot n$, that of the continuous potential.`,
    },
    {
      id: 'reaction',
      label: 'Reaction quadrature',
      symbol: tex`\eta_{\mathrm{Q}}`,
      help: tex`The scheme takes the reaction at the cell value. This is how far that is from $\int ru_h$.`,
    },
  ],
  schemes: [
    {
      id: 'fv-cell',
      label: 'Cell-centred volumes',
      degrees: [0],
      options: [flux, convection, cellShapes],
      estimator: 'volume-flux',
      hasLowerBound: false,
      help: 'One value on each cell, whose outflow and decay balance its source. The error is that of a quadratic $u_h$ fitted to values and fluxes.',
    },
  ],
  estimators: [
    {
      id: 'volume-flux',
      label: 'Own fluxes',
      source: 'Vohralík (2006), with sharper constants',
      formula: tex`\eta_K^2=(\eta_{\mathrm{NC}}+\eta_{\mathrm{D}})^2+(${residuals})^2`,
      help: 'A guaranteed bound for any conservative fluxes. It measures the distance from a continuous potential, the residual, and what upwinding has changed.',
      obstacle: needsCells,
    },
    {
      id: 'volume-flux-paper',
      label: 'Own fluxes, as printed',
      source: 'Vohralík (2006)',
      formula: tex`\eta=\|\eta_{\mathrm{NC}}+\eta_{\mathrm{D}}\|+\|${residuals}+\eta_{\mathrm{D}}\|`,
      help: 'The same bound with the paper’s constants and its triangle inequality. It is larger, and conditional where a prescribed flux varies along an edge.',
      obstacle: needsCells,
    },
  ],
};
