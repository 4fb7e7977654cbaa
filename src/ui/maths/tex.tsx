import { memo, use, type ReactNode } from 'react';
import { MathsContext } from './provider';

export const Tex = memo(function Tex({ tex }: { tex: string }): ReactNode {
  const { typeset } = use(MathsContext);
  return typeset && <span className="tex" dangerouslySetInnerHTML={{ __html: typeset(tex) }} />;
});

/** A line must not break inside 6.9 × 10⁻⁴ or 20 %. */
const unbroken = (words: string): string => words.replaceAll(/(?<=\d) (?=[×%])|(?<=×) (?=10)/g, '\u00a0');

/** Our own text, with TeX between dollars. What a user wrote never goes through this. */
export function Prose({ text }: { text: string }): ReactNode {
  // A mark after a formula joins it, or it could start a line.
  const joined = text.replaceAll(/\$([^$]*)\$([.,:;?]?)/g, (whole, tex, mark) =>
    mark ? `$${tex}\\text{${mark}}$` : whole,
  );
  return joined.split('$').map((piece, i) => (i % 2 === 0 ? unbroken(piece) : <Tex key={i} tex={piece} />));
}
