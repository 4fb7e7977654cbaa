import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/icon-button';
import { useUpdate } from '../offline/updates';
import { useMode } from '../present/mode';
import { notify, useNotice, type Notice } from './notice';
import './notices.css';

function Card({ notice, onDismiss }: { notice: Notice; onDismiss(): void }): ReactNode {
  const { text, details = [], isFailure, action } = notice;
  return (
    <div className="notice" role={isFailure ? 'alert' : undefined}>
      <div>
        <strong>{text}</strong>
        {details.map((detail) => (
          <p key={detail}>{detail}</p>
        ))}
      </div>
      {action && (
        <button type="button" className="button" onClick={action.act}>
          {action.label}
        </button>
      )}
      <IconButton icon={X} label="Dismiss" onClick={onDismiss} />
    </div>
  );
}

/** A new release waits until the lecture is over. */
export function Notices(): ReactNode {
  const { notice } = useNotice();
  const { apply } = useUpdate();
  const mode = useMode();
  return (
    <div className="notices" aria-live="polite">
      {notice && <Card notice={notice} onDismiss={() => notify(null)} />}
      {apply && mode === 'full' && (
        <Card
          notice={{
            text: 'A new release is ready.',
            details: ['Updating reloads the page and keeps your scenario.'],
            action: { label: 'Update', act: apply },
          }}
          onDismiss={() => useUpdate.setState({ apply: null })}
        />
      )}
    </div>
  );
}
