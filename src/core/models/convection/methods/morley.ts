// Cells that are not triangles, and the estimator of Erath and Praetorius.
import type { Additions, OptionDeclaration } from '../../declaration';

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

export const morley: Additions = {};
