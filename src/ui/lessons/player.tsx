import { ArrowRight, SlidersHorizontal } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { catalogue } from '../../lessons/catalogue';
import { IconButton } from '../controls/icon-button';
import { navigate } from '../state/address';
import { ChangeNotice, Pager, PageSliders } from './page-parts';
import { leaveLesson, pageLink } from './pages';
import { Paragraphs } from './paragraphs';
import './player.css';
import { Question } from './question';
import { usePage, type OpenPage } from './use-page';

function Onward({ id, lesson, number, tried }: OpenPage): ReactNode {
  const isLast = number === lesson.pages.length;
  const following = catalogue.at(catalogue.findIndex((entry) => entry.id === id) + 1);
  const link = isLast ? following && pageLink(following.id) : pageLink(id, number + 1);
  return (
    <div className="lesson-onward">
      {link && (
        <button type="button" className={tried ? 'button primary' : 'button'} onClick={() => navigate(link)}>
          {isLast ? 'Next lesson' : 'Continue'} <ArrowRight size={14} aria-hidden />
        </button>
      )}
      <button type="button" className="button quiet" onClick={leaveLesson}>
        Leave the lesson
      </button>
    </div>
  );
}

/** They follow the lesson in the panel. */
function toSettings(): void {
  const first = document.querySelector<HTMLElement>('.lesson + details > summary');
  first?.focus({ preventScroll: true });
  first?.scrollIntoView();
}

export default function Player({ id }: { id: string }): ReactNode {
  const open = usePage(id);
  const place = `${id} ${open.number}`;
  const heading = useRef<HTMLHeadingElement>(null);
  const shown = useRef(place);
  // A new page is read from its top.
  useEffect(() => {
    if (shown.current === place) return;
    shown.current = place;
    const section = heading.current!.parentElement!;
    if (section.contains(document.activeElement)) heading.current!.focus({ preventScroll: true });
    section.closest('[role=tabpanel], .panel')?.scrollTo(0, 0);
  }, [place]);

  return (
    <section className="lesson" aria-label="Lesson">
      <div className="lesson-top">
        <Pager {...open} />
        <IconButton icon={SlidersHorizontal} label="Go to the settings" onClick={toSettings} />
      </div>
      <h2 ref={heading} tabIndex={-1}>
        {open.page.title}
      </h2>
      {/* Above all that comes and goes, so that a slider stays under the pointer. */}
      <PageSliders {...open} />
      <ChangeNotice {...open} />
      <Paragraphs of={open.text} />
      <Question key={place} {...open} />
      <Onward {...open} />
      <ul className="lesson-sources" aria-label="Sources">
        {open.lesson.sources.map(({ authors, year, title }) => (
          <li key={title}>
            {authors}
            {year && ` (${year})`}: <cite>{title}</cite>
          </li>
        ))}
      </ul>
    </section>
  );
}
