import type { Scenario } from '../core/scenario';
import { packScenario } from '../scenario/link';
import { parseScenario } from '../scenario/schema';
import { defaultView, type View } from '../scenario/view';
import type { Change, Lesson } from './lesson';

/** Changes are made before the defaults are written out, so that a new scheme brings its own. */
export function changed(typed: object, ...changes: (Change | undefined)[]): Scenario {
  const sections: Record<string, unknown> = { ...typed };
  for (const [name, section] of changes.flatMap((change) => Object.entries(change ?? {}))) {
    const old = sections[name] as { id?: string } | undefined;
    const isOtherScheme = name === 'scheme' && 'id' in (section as object);
    const isWhole = typeof section === 'string' || name === 'mesh' || isOtherScheme;
    sections[name] = isWhole ? section : { ...old, ...(section as object) };
  }
  return parseScenario(sections);
}

/** A page that is not there gives the last. */
export const pageNumber = ({ pages }: Lesson, page: number): number => Math.min(page, pages.length);

/** What a page shows, before or after its trial. */
export function sceneOf(lesson: Lesson, page: number, tried: boolean): { scenario: Scenario; view: View } {
  const own = lesson.pages[page - 1];
  const trial = tried ? own.trial : undefined;
  const scenarioWith = (change?: Change): Scenario =>
    changed(lesson.scenario, own.change, trial?.change, change);
  const others = (trial?.compare ?? own.compare ?? []).map((change) => packScenario(scenarioWith(change)));
  return {
    scenario: scenarioWith(),
    view: { ...defaultView, ...own.view, ...trial?.view, compare: others.join('.') || null, page },
  };
}

/** Equal for scenarios that give the same run. */
export const problemKey = (scenario: Scenario): string =>
  JSON.stringify({ ...scenario, title: '', note: '', sliders: {} });
