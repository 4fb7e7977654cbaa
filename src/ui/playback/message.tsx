import { TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/icon-button';
import { asSentence } from '../state/fault';
import { useFault, useStale } from '../state/runs';
import { dismissRefusal, useScenario } from '../state/scenario';
import { nameOfField } from './field-names';

/** Names the cause of whatever is wrong. */
export function Message(): ReactNode {
  const fault = useFault();
  const subject = useScenario(({ scenario }) => fault && nameOfField(fault.field, scenario));
  const refused = useScenario(({ refusal }) => refusal !== null);
  const stale = useStale();
  if (!fault) return null;
  return (
    <div className="message" role="alert">
      <TriangleAlert size={17} aria-hidden />
      <p>
        <strong>{subject}.</strong> {asSentence(fault.reason)}{' '}
        {fault.field === null && !refused && 'Your scenario is kept. '}
        {stale && <span className="remark">Showing the last good result.</span>}
      </p>
      {refused && <IconButton icon={X} label="Dismiss" onClick={dismissRefusal} />}
    </div>
  );
}
