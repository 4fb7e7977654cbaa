// An entry to copy into the list of src/core/models/diffusion/methods/element-schemes.ts.
import type { SchemeDeclaration } from '../../src/core/models/declaration';

export const declaration: SchemeDeclaration = {
  id: 'bubbles',
  label: 'Linear elements with bubbles',
  degrees: [1],
  options: [],
  estimator: 'patch',
  hasLowerBound: true,
  help: 'Continuous and linear, and on each triangle a cubic bubble that vanishes on its edges.',
};
