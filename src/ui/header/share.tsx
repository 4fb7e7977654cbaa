import { Link } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Popup } from '../controls/popup';
import { permalink } from '../state/address';
import { pause } from '../state/playback';
import { edit, useScenario } from '../state/scenario';
import { useView } from '../state/view';

/** What was last tried, and whether the browser allowed it. */
interface Copy {
  link: string;
  done: boolean;
}

function ShareForm({ copied, onCopy }: { copied: Copy | null; onCopy(): void }): ReactNode {
  const { title, note } = useScenario(({ scenario }) => scenario);
  // The link holds the view too.
  useView();
  const link = permalink();
  const set = (key: 'title' | 'note', text: string): boolean =>
    edit((scenario) => ({ ...scenario, [key]: text }), { burst: key });
  return (
    <div className="stack share">
      <div className="beside">
        <div>
          <input
            type="text"
            aria-label="Link"
            readOnly
            value={link}
            onFocus={({ target }) => target.select()}
          />
        </div>
        <button type="button" className="button" onClick={onCopy}>
          Copy link
        </button>
      </div>
      <output className="remark">
        {copied?.link === link &&
          (copied.done ? (
            <strong>Copied. </strong>
          ) : (
            'The browser would not copy it: select it and copy it yourself. '
          ))}
        The link holds the whole scenario, this step and this view. Nothing is stored on a server.
      </output>
      <label>
        Title
        <input
          type="text"
          maxLength={200}
          value={title}
          onChange={({ target }) => set('title', target.value)}
        />
      </label>
      <label>
        Note
        <textarea
          rows={3}
          maxLength={5000}
          value={note}
          onChange={({ target }) => set('note', target.value)}
        />
      </label>
    </div>
  );
}

export function Share(): ReactNode {
  const [copied, setCopied] = useState<Copy | null>(null);
  async function copy(): Promise<void> {
    pause();
    const link = permalink();
    try {
      await navigator.clipboard.writeText(link);
      setCopied({ link, done: true });
    } catch {
      setCopied({ link, done: false });
    }
  }
  const trigger = (
    <button type="button" className="button primary" onClick={copy}>
      <Link size={14} aria-hidden /> Share
    </button>
  );
  return (
    <Popup label="Share this scenario" trigger={trigger}>
      <ShareForm copied={copied} onCopy={copy} />
    </Popup>
  );
}
