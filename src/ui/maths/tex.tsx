import { memo, use, type ReactNode } from 'react';
import { MathsContext } from './provider';

export const Tex = memo(function Tex({ tex }: { tex: string }): ReactNode {
  const { typeset } = use(MathsContext);
  return typeset && <span className="tex" dangerouslySetInnerHTML={{ __html: typeset(tex) }} />;
});

/** Our own text, with TeX between dollars. What a user wrote never goes through this. */
export function Prose({ text }: { text: string }): ReactNode {
  return text.split('$').map((piece, i) => (i % 2 === 0 ? piece : <Tex key={i} tex={piece} />));
}
