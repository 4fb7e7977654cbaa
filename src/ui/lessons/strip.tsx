import type { ReactNode } from 'react';
import { ChangeNotice, Pager, PageSliders } from './page-parts';
import { Paragraphs } from './paragraphs';
import './player.css';
import { Question } from './question';
import { usePage } from './use-page';

export default function Strip({ id }: { id: string }): ReactNode {
  const open = usePage(id);
  return (
    <section className="lesson-strip" aria-label="Lesson">
      <header>
        <h2>{open.page.title}</h2>
        <Pager {...open} />
      </header>
      {/* It scrolls, so the keyboard must reach it. */}
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex */}
      <div key={`${id} ${open.number}`} className="lesson-columns" tabIndex={0}>
        <div>
          <PageSliders {...open} />
          <ChangeNotice {...open} />
          <Paragraphs of={open.text} />
        </div>
        <Question {...open} />
      </div>
    </section>
  );
}
