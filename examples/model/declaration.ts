// A model to copy into src/core/models. The page derives its forms, legends and plots from this file.
import { entriesOf, type ModelDeclaration } from '../../src/core/models/declaration';
import { diffusion } from '../../src/core/models/diffusion/declaration';
import { scalar } from '../../src/core/models/scalar-datum';

const tex = String.raw;

export const cooling: ModelDeclaration = {
  id: 'cooling',
  label: 'Cooling plate',
  help: 'Heat conduction in a plate that loses heat through its faces.',
  equation: tex`-\nabla\cdot(K\nabla u)+cu = f`,
  norm: { label: 'energy error', symbol: tex`(\|K^{1/2}\nabla e\|^2+c\|e\|^2)^{1/2}` },
  needsPlane: true,
  data: [
    ...entriesOf(diffusion.data, 'K', 'f'),
    scalar('c', 'Cooling', 'c', '10', 'The heat that is lost per unit area and degree: a positive number.'),
  ],
  example: () => ({ f: '1' }),
  boundaryKinds: diffusion.boundaryKinds,
  fields: entriesOf(diffusion.fields, 'solution', 'raw-flux', 'flux', 'indicators', 'error'),
  lines: [],
  components: entriesOf(diffusion.components, 'flux', 'oscillation', 'neumann', 'dirichlet'),
  schemes: entriesOf(diffusion.schemes, 'lagrange').map((scheme) => ({ ...scheme, hasLowerBound: false })),
  estimators: entriesOf(diffusion.estimators, 'patch'),
};
