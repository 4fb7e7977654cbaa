import type { ModelDeclaration, SchemeDeclaration } from '../models/declaration';

/** Those whose default estimator says that it serves on an interval. A model without any has continuous elements there. */
export function schemesOnInterval({ schemes, estimators }: ModelDeclaration): SchemeDeclaration[] {
  const own = schemes.filter(({ estimator }) =>
    estimators.some(({ id, servesIntervals }) => id === estimator && servesIntervals),
  );
  return own.length > 0 ? own : schemes.filter(({ id }) => id === 'lagrange');
}
