import { useState, type ReactNode } from 'react';
import type { Docks } from '../viewport/props';
import type { KeyEntry } from './scene';
import './surround.css';

interface SurroundProps {
  tools: ReactNode;
  /** What the lines over the pictures mean. A label that comes twice is listed once. */
  keyEntries: KeyEntry[];
  /** Follows the keys. */
  remarks?: ReactNode;
  /** The pictures. One of their viewports gets the docks. */
  children(docks: Docks | null): ReactNode;
}

/** Tools above the pictures and keys below them, so that neither covers the domain. */
export function Surround({ tools, keyEntries, remarks, children }: SurroundProps): ReactNode {
  const [buttons, setButtons] = useState<HTMLElement | null>(null);
  const [keys, setKeys] = useState<HTMLElement | null>(null);
  const colours = new Map(keyEntries.map(({ label, colour }) => [label, colour]));
  return (
    <div className="surround">
      <div className="surround-tools">
        {tools}
        <div ref={setButtons} className="dock" />
      </div>
      <div className="surround-pictures">{children(buttons && keys && { buttons, keys })}</div>
      <div className="surround-keys">
        <div ref={setKeys} className="dock" />
        {colours.size > 0 && (
          <ul className="key" aria-label="Key to the picture">
            {[...colours].map(([label, colour]) => (
              <li key={label}>
                <span style={{ background: colour }} />
                {label}
              </li>
            ))}
          </ul>
        )}
        {remarks}
      </div>
    </div>
  );
}
