import type { ReactNode } from 'react';
import { asSentence, type Fault } from '../state/fault';

/** The cause in short. The page's message has the advice that follows it. */
export function Mistake({ id, fault }: { id?: string; fault: Fault | null }): ReactNode {
  return (
    fault && (
      <p id={id} className="mistake">
        {asSentence(fault.reason.split('; ')[0])}
      </p>
    )
  );
}
