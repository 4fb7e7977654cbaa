import type { ReactNode } from 'react';
import { Scroller } from '../controls/scroller';
import { Prose, Tex } from '../maths/tex';
import type { Said } from './use-page';

export function Paragraphs({ of }: { of: Said[] }): ReactNode {
  return of.map((said, i) =>
    'formula' in said ? (
      <Scroller key={i} className="lesson-formula">
        <Tex tex={`\\displaystyle ${said.formula}`} />
      </Scroller>
    ) : (
      <p key={i} className={said.isLive ? 'lesson-live' : undefined} aria-busy={said.isWaiting}>
        {said.words
          .split('*')
          .map((piece, j) =>
            j % 2 === 0 ? <Prose key={j} text={piece} /> : <strong key={j}>{piece}</strong>,
          )}
      </p>
    ),
  );
}
