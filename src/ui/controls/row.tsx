import type { ReactNode } from 'react';
import { Term, type Meaning } from './term';

/** A label, with its control beside it or, if `wide`, under it. */
export function Row({ of, wide, children }: { of: Meaning; wide?: boolean; children: ReactNode }): ReactNode {
  return (
    <div className={wide ? 'stack' : 'row'}>
      <Term label={of.label} symbol={of.symbol} unit={of.unit} help={of.help} />
      <div>{children}</div>
    </div>
  );
}
