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
