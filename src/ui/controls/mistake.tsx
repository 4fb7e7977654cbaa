import type { ReactNode } from 'react';
import { asSentence, type Fault } from '../state/fault';

export function Mistake({ id, fault }: { id?: string; fault: Fault | null }): ReactNode {
  return (
    fault && (
      <p id={id} className="mistake">
        {asSentence(fault.reason)}
      </p>
    )
  );
}
