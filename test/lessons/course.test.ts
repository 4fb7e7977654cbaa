import { existsSync, readdirSync } from 'node:fs';
import { renderToString } from 'katex';
import { describe, expect, test } from 'vitest';
import { catalogue } from '../../src/lessons/catalogue';
import { sceneOf } from '../../src/lessons/scene';
import { unpackScenario } from '../../src/scenario/link';
import { wordsOf } from '../../src/ui/lessons/evaluate';
import { sharedRuns } from './runs';

const lessons = await Promise.all(catalogue.map(async (entry) => [entry.id, await entry.load(), entry]));

function expectTex(tex) {
  expect(() => renderToString(tex, { strict: 'error' }), tex).not.toThrow();
  // In a string that is not raw, a backslash is lost or makes a control character.
  expect(tex).not.toMatch(/\p{Cc}/u);
}

function expectProse(words) {
  expect(words.split('*').length % 2, `stars in: ${words}`).toBe(1);
  for (const part of words.split('*')) {
    const pieces = part.split('$');
    expect(pieces.length % 2, `dollars in: ${words}`).toBe(1);
    pieces.forEach((piece, i) => (i % 2 === 1 ? expectTex(piece) : expect(piece).not.toContain('\\')));
  }
}

describe.each(lessons)('%s', (id, lesson, entry) => {
  const runs = sharedRuns();

  async function expectScene({ scenario, view }, paragraphs, before) {
    const run = runs.of(scenario);
    const others = view.compare?.split('.').map((packed) => runs.of(unpackScenario(packed))) ?? [];
    const fields = [view.field, view.beside].filter((field) => field !== null && field !== 'mesh');
    for (const each of [run, ...others]) {
      const steps = await runs.settle(() => each.steps);
      expect(steps.length).toBeGreaterThanOrEqual(view.step ?? 1);
      expect(Object.keys(each.frame(-1).fields)).toEqual(expect.arrayContaining(fields));
      for (const { standing, estimate, error } of steps)
        if (standing === 'guaranteed' && error !== null) expect(estimate).toBeGreaterThanOrEqual(error);
    }
    for (const paragraph of paragraphs) {
      if (typeof paragraph === 'string') expectProse(paragraph);
      else if ('formula' in paragraph) expectTex(paragraph.formula);
      else {
        const words = await runs.settle(() => wordsOf(paragraph, run, before));
        expect(words, `does not hold: ${paragraph.pieces.join('…')}`).not.toBeNull();
        expectProse(words);
      }
    }
  }

  test('has its entry, its sources and its thumbnail', () => {
    expect(entry.model).toBe(lesson.scenario.model.id);
    expect(entry.title).toBe(lesson.scenario.title);
    expect(lesson.sources).not.toEqual([]);
    expect(existsSync(`src/lessons/thumbnails/${id}.svg`), 'run `npm run thumbnails`').toBe(true);
  });

  test.each(lesson.pages.map((page, i) => [i + 1, page]))('page %i is true', async (number, page) => {
    const [own, tried] = [false, true].map((after) => sceneOf(lesson, number, after));
    expect(tried).not.toEqual(own);
    for (const name of page.sliders ?? []) expect(own.scenario.sliders).toHaveProperty(name);
    const [before, after] = [own, tried].map(({ scenario }) => runs.of(scenario));
    await expectScene(own, [...page.text, page.question, ...page.answers.map(([text]) => text)], before);
    await expectScene(tried, page.explanation, before);
    const right = await runs.settle(() => page.answers.filter(([, holds]) => holds(after, before)));
    expect(right.map(([text]) => text)).toHaveLength(1);
  });
});

test('each lesson is listed once, and each thumbnail has its lesson', () => {
  const files = catalogue.map(({ id }) => `${id}.svg`);
  expect(readdirSync('src/lessons/thumbnails').toSorted()).toEqual(files.toSorted());
});
