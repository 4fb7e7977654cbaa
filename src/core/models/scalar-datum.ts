import type { DatumDeclaration } from './declaration';

/** One formula. An exact solution determines the source `f` and the `initial` value. */
export const scalar = (
  id: string,
  label: string,
  symbol: string,
  usual: string,
  help: string,
): DatumDeclaration => ({
  id,
  label,
  symbol,
  shape: 'scalar',
  default: usual,
  derivable: id === 'f' || id === 'initial',
  help,
});

/** One formula of a model that has units, where an empty one is a pure number. No exact solution determines it. */
export const quantity = (
  id: string,
  label: string,
  symbol: string,
  unit: string,
  usual: string,
  help: string,
): DatumDeclaration => ({
  ...scalar(id, label, symbol, usual, help),
  ...(unit && { unit }),
  derivable: false,
});
