import type { ReactNode } from 'react';
import { Tex } from '../maths/tex';

/** What stands over a colour bar. */
export function FieldSymbol({ symbol, unit }: { symbol: string; unit?: string }): ReactNode {
  return (
    <>
      <Tex tex={symbol} />
      {unit && <span className="unit"> ({unit})</span>}
    </>
  );
}
