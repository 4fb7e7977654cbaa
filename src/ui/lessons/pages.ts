// Moving about in the course. Every move goes through the address, so that Back undoes it.
import { pageNumber } from '../../lessons/scene';
import { packScenario } from '../../scenario/link';
import { defaultView, encodeView } from '../../scenario/view';
import { navigate } from '../state/address';
import { useScenario } from '../state/scenario';
import { useView } from '../state/view';
import { loadedLessons } from './link';

/** The link to a page as its author left it. Projector and embed modes stay on. */
export function pageLink(id: string, page = 1, tried = false): string {
  const { present, embed } = useView.getState();
  const view = String(encodeView({ ...defaultView, present, embed, page }));
  return `#${[`lesson=${id}`, view, tried && 'tried=1'].filter(Boolean).join('&')}`;
}

/** In full, since a bare fragment is taken for a jump within the document. */
export const pageHref = (id: string, page?: number): string =>
  location.href.split('#')[0] + pageLink(id, page);

/** False outside a lesson, and where it has no such page. */
export function turnPage(by: 1 | -1): boolean {
  const { lesson: id } = useScenario.getState();
  if (id === null) return false;
  const lesson = loadedLessons.get(id)!;
  const page = pageNumber(lesson, useView.getState().page) + by;
  if (page < 1 || page > lesson.pages.length) return false;
  navigate(pageLink(id, page));
  return true;
}

/** To the sandbox, with all that is on the screen. */
export function leaveLesson(): void {
  const view = String(encodeView({ ...useView.getState(), page: 1 }));
  navigate(`#s=${packScenario(useScenario.getState().scenario)}${view && `&${view}`}`);
}
