import type { Scenario, TimeSettings } from '../core/scenario';
import { usualLengths } from '../scenario/complete-time';
import { packScenario } from '../scenario/link';
import { parseScenario } from '../scenario/schema';
import { defaultView, type View } from '../scenario/view';
import type { Change, Lesson } from './lesson';

/** A complete scenario has them written out, but they must follow a new first step as they do in a typed one. */
function withoutUsualLengths({
  shortest,
  longest,
  ...time
}: Partial<TimeSettings> = {}): Partial<TimeSettings> {
  const usual = usualLengths(time.step ?? NaN);
  return {
    ...time,
    ...(shortest !== usual.shortest && { shortest }),
    ...(longest !== usual.longest && { longest }),
  };
}

/** Changes are made before the defaults are written out, so that a new scheme brings its own. */
export function changed(typed: object, ...changes: (Change | undefined)[]): Scenario {
  const sections: Record<string, unknown> = { ...typed };
  for (const [name, section] of changes.flatMap((change) => Object.entries(change ?? {}))) {
    const old = sections[name] as object | undefined;
    if (section === null) {
      delete sections[name];
      continue;
    }
    const isOtherScheme = name === 'scheme' && 'id' in (section as object);
    const isWhole = typeof section === 'string' || name === 'mesh' || isOtherScheme;
    sections[name] = isWhole
      ? section
      : { ...(name === 'time' ? withoutUsualLengths(old) : old), ...(section as object) };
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
