import type { ReactNode } from 'react';
import { Scroller } from '../controls/scroller';
import { Tex } from '../maths/tex';
import './inside.css';

export function Panel({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="inside-panel stack" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export function Formula({ tex }: { tex: string }): ReactNode {
  return (
    <Scroller className="typeset">
      <Tex tex={tex} />
    </Scroller>
  );
}
