import type { ReactNode } from 'react';
import type { KeyEntry } from './scene';

/** What the lines over the picture mean. */
export function PictureKey({ entries }: { entries: KeyEntry[] }): ReactNode {
  if (entries.length === 0) return null;
  return (
    <ul className="picture-key" aria-label="Key to the picture">
      {entries.map(({ colour, label }) => (
        <li key={label}>
          <span style={{ background: colour }} />
          {label}
        </li>
      ))}
    </ul>
  );
}
