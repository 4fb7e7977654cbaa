// A lesson's part of the address: `lesson=ID&page=N&tried=1`, and whatever differs from what that page shows.
import { pick } from '../../core/models/registry';
import type { Scenario } from '../../core/scenario';
import { catalogue } from '../../lessons/catalogue';
import type { Lesson } from '../../lessons/lesson';
import { pageNumber, sceneOf } from '../../lessons/scene';
import { decodeView, encodeView, type View } from '../../scenario/view';

/** Any lesson that the scenario's store names is in here. */
export const loadedLessons = new Map<string, Lesson>();

export async function loadLesson(id: string): Promise<Lesson> {
  if (!loadedLessons.has(id)) loadedLessons.set(id, await pick(catalogue, id, 'lesson').load());
  return loadedLessons.get(id)!;
}

/** The page's scenario, and its view under the link's own parameters. */
export function readPage(
  lesson: Lesson,
  parameters: URLSearchParams,
  tried: boolean,
): { scenario: Scenario; view: View } {
  const page = pageNumber(lesson, decodeView(parameters).page);
  const { scenario, view } = sceneOf(lesson, page, tried);
  const merged = encodeView(view);
  parameters.forEach((value, name) => merged.set(name, value));
  return { scenario, view: { ...decodeView(merged), page } };
}

/**
 * The parameters that lead from the page's view to this one, where an empty value asks for the default.
 * Null if the scenario is not the page's.
 */
export function writePage(
  lesson: Lesson,
  tried: boolean,
  scenario: Scenario,
  view: View,
): URLSearchParams | null {
  const scene = sceneOf(lesson, pageNumber(lesson, view.page), tried);
  if (JSON.stringify(scenario) !== JSON.stringify(scene.scenario)) return null;
  const parameters = encodeView(view);
  encodeView({ ...scene.view, page: 1 }).forEach((value, name) => {
    if (parameters.get(name) === value) parameters.delete(name);
    else if (!parameters.has(name)) parameters.set(name, '');
  });
  return parameters;
}
