import type { ReactNode } from 'react';
import { Scroller } from '../controls/scroller';
import { Prose, Tex } from '../maths/tex';
import type { Said } from './use-page';

/** Prose with new terms between stars. */
export function Wording({ text }: { text: string }): ReactNode {
  return text
    .split('*')
    .map((piece, i) => (i % 2 === 0 ? <Prose key={i} text={piece} /> : <strong key={i}>{piece}</strong>));
}

export function Paragraphs({ of }: { of: Said[] }): ReactNode {
  return of.map((said, i) =>
    'formula' in said ? (
      <Scroller key={i} className="lesson-formula">
        <Tex tex={`\\displaystyle ${said.formula}`} />
      </Scroller>
    ) : (
      <p key={i} className={said.isLive ? 'lesson-live' : undefined} aria-busy={said.isWaiting}>
        <Wording text={said.words} />
      </p>
    ),
  );
}
