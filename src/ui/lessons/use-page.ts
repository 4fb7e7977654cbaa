import { useEffect, useMemo } from 'react';
import type { Scenario } from '../../core/scenario';
import type { Lesson, Page, Paragraph } from '../../lessons/lesson';
import { pageNumber, problemKey, sceneOf } from '../../lessons/scene';
import { useRun } from '../state/runs';
import { useScenario } from '../state/scenario';
import { useView } from '../state/view';
import { Missing, runOf, wordsOf, type Computed } from './evaluate';
import { computeAside, finishedRun, useSideRuns } from './lesson-runs';
import { loadedLessons } from './link';

/** A paragraph as it can be said now. One that waits for a run has dots for its figures. */
export type Said = { formula: string } | { words: string; isLive?: boolean; isWaiting?: boolean };

export interface OpenPage {
  id: string;
  lesson: Lesson;
  number: number;
  page: Page;
  tried: boolean;
  /** The student has changed the scenario. */
  isChanged: boolean;
  /** For that reason a claim is left out. */
  hidesClaims: boolean;
  text: Said[];
  explanation: Said[];
  /** The index of the right answer, once the trial has shown it. */
  right: number | null;
}

const isClaim = (paragraph: Paragraph): boolean =>
  typeof paragraph === 'object' && 'holds' in paragraph && !paragraph.isGeneral;

/** The open page of this lesson, with nothing in it that the runs do not bear out. */
export function usePage(id: string): OpenPage {
  const lesson = loadedLessons.get(id)!;
  const number = useView(({ page }) => pageNumber(lesson, page));
  const page = lesson.pages[number - 1];
  const { scenario, tried } = useScenario();
  const main = useRun((run) => run);
  const { runs } = useSideRuns();
  const [own, ofTrial] = useMemo(
    () => [false, true].map((after) => sceneOf(lesson, number, after).scenario),
    [lesson, number],
  );
  const shownKey = useMemo(() => problemKey(scenario), [scenario]);
  const isChanged = shownKey !== problemKey(tried ? ofTrial : own);

  function lookUp(wanted: Scenario): Computed | undefined {
    const key = wanted === scenario ? shownKey : problemKey(wanted);
    if (runs.get(key) === null) throw new Error('this run failed');
    return finishedRun(main, key) ?? runs.get(key) ?? undefined;
  }
  const [shown, before, after] = [scenario, own, ofTrial].map((each) => runOf(each, lookUp));

  const missing: Scenario[] = [];
  /** Undefined while it waits for a run. Null if it cannot be had, as for a scenario that it does not fit. */
  function attempt<Value>(work: () => Value): Value | null | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Missing)) return null;
      missing.push(error.scenario);
      return undefined;
    }
  }

  function say(paragraph: Paragraph, run: typeof shown): Said[] {
    if (typeof paragraph === 'string') return [{ words: paragraph }];
    if ('formula' in paragraph) return [paragraph];
    if (isChanged && !paragraph.isGeneral) return [];
    const words = attempt(() => wordsOf(paragraph, run, before));
    if (words !== undefined) return words === null ? [] : [{ words, isLive: true }];
    // A claim is known to hold of the lesson's own runs. Of a reading nothing is known yet.
    return paragraph.isGeneral ? [] : [{ words: paragraph.pieces.join('…'), isLive: true, isWaiting: true }];
  }

  // The opening claims are about the picture before the trial, so they go when the trial replaces it.
  const opening = page.text.filter((paragraph) => !(tried && isClaim(paragraph)));
  const text = opening.flatMap((paragraph) => say(paragraph, shown));
  const explanation = tried ? page.explanation.flatMap((paragraph) => say(paragraph, shown)) : [];
  const right = tried ? attempt(() => page.answers.findIndex(([, holds]) => holds(after, before))) : null;

  // One at a time, and only once the run that the student watches is over.
  const isBusy = main.status === 'running' || main.status === 'preview';
  const next = isBusy ? undefined : missing.map(problemKey).find((key) => key !== shownKey);
  useEffect(() => {
    if (next === undefined) return;
    const job = new AbortController();
    void computeAside(JSON.parse(next) as Scenario, job.signal);
    return () => job.abort();
  }, [next]);

  const hidesClaims = isChanged && (tried ? page.explanation : page.text).some(isClaim);
  return { id, lesson, number, page, tried, isChanged, hidesClaims, text, explanation, right: right ?? null };
}
