import type { Additions } from '../../declaration';

export const hp: Additions = {
  fields: [
    {
      id: 'degree',
      label: 'Degree',
      symbol: 'p_K',
      kind: 'potential',
      isOptional: true,
      help: 'The degree of the polynomials on each triangle.',
    },
  ],
};
