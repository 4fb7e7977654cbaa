import { Check, X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import type { ReactNode } from 'react';
import { catalogue, chapters, type CatalogueEntry } from '../../lessons/catalogue';
import { IconButton } from '../controls/icon-button';
import { useScenario } from '../state/scenario';
import './gallery.css';
import { pageHref } from './pages';
import { nextPage, useProgress } from './progress';

/** A plain link, so it can also be copied or opened in a new tab. It leads to the first page left to do. */
function Card({ id, title, summary }: CatalogueEntry): ReactNode {
  const progress = useProgress((all) => all[id]);
  const isOpen = useScenario(({ lesson }) => lesson === id);
  const page = nextPage(progress);
  return (
    <li>
      <a className="card" href={pageHref(id, page ?? 1)} aria-current={isOpen}>
        <img
          src={new URL(`../../lessons/thumbnails/${id}.svg`, import.meta.url).href}
          alt=""
          loading="lazy"
        />
        <span>
          <strong>{title}</strong>
          <span className="remark">{summary}</span>
          {progress && (
            <span className="card-progress">
              {page === null && <Check size={14} aria-hidden />}
              {page === null ? 'Done' : `Continue at page ${page} of ${progress.pages}`}
            </span>
          )}
        </span>
      </a>
    </li>
  );
}

export default function Gallery({ close }: { close(): void }): ReactNode {
  const done = useProgress((all) => catalogue.filter(({ id }) => nextPage(all[id]) === null).length);
  return (
    <Dialog.Portal>
      <Dialog.Overlay className="gallery-shade" />
      <Dialog.Content
        className="gallery"
        onClick={({ target }) => (target as Element).closest('a') && close()}
      >
        <div className="gallery-head">
          <Dialog.Title>The course</Dialog.Title>
          <Dialog.Description className="remark">
            All you need is the weak form. {done} of {catalogue.length} lessons done.
          </Dialog.Description>
          <IconButton icon={X} label="Close" onClick={close} />
        </div>
        <div className="gallery-chapters">
          {chapters.map(({ title, lessons }, i) => (
            <section key={title}>
              <h3>
                <span className="remark">{i + 1}</span> {title}
              </h3>
              <ol>
                {lessons.map((entry) => (
                  <Card key={entry.id} {...entry} />
                ))}
              </ol>
            </section>
          ))}
        </div>
      </Dialog.Content>
    </Dialog.Portal>
  );
}
