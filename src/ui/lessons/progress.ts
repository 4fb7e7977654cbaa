import * as z from 'zod/mini';
import { create } from 'zustand';

const KEY = 'hypercircle:course:1';

/** By lesson id: how many pages it has, and by page number the answer that was chosen. */
const stored = z.record(z.string(), z.object({ pages: z.int(), answers: z.record(z.string(), z.int()) }));
type Progress = z.output<typeof stored>;

/** Storage may be forbidden, full or damaged; then progress lasts as long as the page. */
function read(): Progress {
  try {
    return stored.parse(JSON.parse(localStorage.getItem(KEY) ?? '{}'));
  } catch {
    return {};
  }
}

export const useProgress = create<Progress>(read);

export function recordAnswer(id: string, pages: number, page: number, answer: number): void {
  // Another tab may have got further.
  const progress = { ...useProgress.getState(), ...read() };
  const answers = { ...progress[id]?.answers, ...useProgress.getState()[id]?.answers, [page]: answer };
  useProgress.setState({ ...progress, [id]: { pages, answers } });
  try {
    localStorage.setItem(KEY, JSON.stringify(useProgress.getState()));
  } catch {}
}

/** The first page that has no answer; null if all have one. */
export function nextPage(progress: Progress[string] | undefined): number | null {
  let page = 1;
  while (progress && page in progress.answers) page++;
  return progress && page > progress.pages ? null : page;
}

export const useIsNewcomer = (): boolean => useProgress((progress) => Object.keys(progress).length === 0);
