import { createContext, startTransition, useEffect, useState, type ReactNode } from 'react';
import { toTex } from '../../core/formula/tex';

interface Maths {
  /** From TeX to HTML. */
  typeset?(tex: string): string;
  /** From a formula as it was typed to TeX. Throws `InputError`. */
  formulaToTex?(text: string, field: string, parameterNames: string[]): string;
}

export const MathsContext = createContext<Maths>({});

/** Loads the typesetter and the parser once `wanted`. Until then, and if they fail to load, the page does without. */
export function MathsProvider({ wanted, children }: { wanted: boolean; children: ReactNode }): ReactNode {
  const [maths, setMaths] = useState<Maths>({});
  useEffect(() => {
    async function load(): Promise<void> {
      const { typeset } = await import('./katex');
      // Its first use is slow, and better had here than in the midst of a render.
      typeset('\\|\\nabla u_h\\|^{1/2}');
      startTransition(() => setMaths({ typeset }));
      const { parseFormula } = await import('../../core/formula/parse');
      startTransition(() => setMaths({ typeset, formulaToTex: (...typed) => toTex(parseFormula(...typed)) }));
    }
    if (wanted) load().catch(console.warn);
  }, [wanted]);
  return <MathsContext value={maths}>{children}</MathsContext>;
}
