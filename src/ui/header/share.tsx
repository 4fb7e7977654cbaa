import { Link } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { limits } from '../../core/limits';
import { Fold } from '../controls/fold';
import { Popup } from '../controls/popup';
import { embedSnippet, inMode } from '../present/links';
import { QrButton } from '../present/qr-button';
import { useLink } from '../present/use-link';
import { permalink, warningsAbout } from '../state/address';
import { pause } from '../state/playback';
import { edit, useScenario } from '../state/scenario';

/** What was last tried, and whether the browser allowed it. */
interface Copy {
  text: string;
  done: boolean;
}

interface Copying {
  copied: Copy | null;
  onCopy(text: string): void;
}

interface CopyRowProps extends Copying {
  label: string;
  text: string;
  children: ReactNode;
}

function CopyRow({ label, text, copied, onCopy, children }: CopyRowProps): ReactNode {
  return (
    <>
      <div className="beside">
        <div>
          <input
            type="text"
            aria-label={label}
            readOnly
            value={text}
            onFocus={({ target }) => target.select()}
          />
        </div>
        <button type="button" className="button" onClick={() => onCopy(text)}>
          Copy {label.toLowerCase()}
        </button>
      </div>
      <output className="remark">
        {copied?.text === text &&
          (copied.done ? (
            <strong>Copied. </strong>
          ) : (
            'The browser would not copy it: select it and copy it yourself. '
          ))}
        {children}
      </output>
    </>
  );
}

function ShareForm(copying: Copying): ReactNode {
  const { title, note } = useScenario(({ scenario }) => scenario);
  const link = useLink();
  const set = (key: 'title' | 'note', text: string): boolean =>
    edit((scenario) => ({ ...scenario, [key]: text }), { burst: key });
  return (
    <div className="stack share">
      <CopyRow label="Link" text={link} {...copying}>
        {warningsAbout(link)[0] ??
          'The link holds the whole scenario, this step and this view. Nothing is stored on a server.'}
      </CopyRow>
      <label>
        Title
        <input
          type="text"
          maxLength={limits.titleLength}
          value={title}
          onChange={({ target }) => set('title', target.value)}
        />
      </label>
      <label>
        Note
        <textarea
          rows={3}
          maxLength={limits.noteLength}
          value={note}
          onChange={({ target }) => set('note', target.value)}
        />
      </label>
      <QrButton />
      <Fold title="For slides and course pages">
        <CopyRow label="Projector link" text={inMode(link, 'present')} {...copying}>
          It opens in the projector mode.
        </CopyRow>
        <CopyRow label="Snippet" text={embedSnippet(link, title)} {...copying}>
          HTML that embeds the picture, the estimate and the playback in your page.
        </CopyRow>
      </Fold>
    </div>
  );
}

export function Share(): ReactNode {
  const [copied, setCopied] = useState<Copy | null>(null);
  async function copy(text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied({ text, done: true });
    } catch {
      setCopied({ text, done: false });
    }
  }
  function onOpen(): void {
    pause();
    void copy(inMode(permalink(), 'full'));
  }
  const trigger = (
    <button type="button" className="button primary" aria-label="Share" onClick={onOpen}>
      <Link size={14} aria-hidden /> <span>Share</span>
    </button>
  );
  return (
    <Popup label="Share this scenario" trigger={trigger}>
      <ShareForm copied={copied} onCopy={copy} />
    </Popup>
  );
}
