import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { models } from '../../src/core/models/registry';
import { report } from '../../src/core/report';
import { catalogue } from '../../src/lessons/catalogue';
import { openFile } from '../../src/scenario/import/open-file';
import { scenarioOfLink } from '../../src/scenario/link';
import { parseScenario } from '../../src/scenario/schema';
import { decodeView } from '../../src/scenario/view';

const root = 'test/fixtures/frozen';
const releases = readdirSync(root).filter((name) => /^\d/.test(name));
const namesIn = (release) =>
  readdirSync(`${root}/${release}`).flatMap((file) => /^(.*)\.link$/.exec(file)?.[1] ?? []);
const read = (release, file) => readFileSync(`${root}/${release}/${file}`, 'utf8');

/** Six digits must agree; what is round-off alone, such as a misfit, need only stay small. */
const near = (_, value) =>
  typeof value === 'number' ? expect.closeTo(value, -Math.log10(2e-6 * Math.abs(value) + 2e-10)) : value;

test('every model has a frozen scenario', () => {
  const frozen = releases.flatMap((release) =>
    namesIn(release).map((name) => JSON.parse(read(release, `${name}.json`)).model.id),
  );
  expect(frozen).toEqual(expect.arrayContaining(models.map(({ id }) => id)));
});

describe.each(releases)('of release %s', (release) => {
  test.each(namesIn(release))(
    'the file and the link of %s open whole, with the same results',
    async (name) => {
      const saved = read(release, `${name}.json`);
      const scenario = parseScenario(openFile(`${name}.json`, Buffer.from(saved)).input);
      expect(scenario).toMatchObject(JSON.parse(saved));
      expect(scenarioOfLink(read(release, `${name}.link`))).toEqual(scenario);
      expect(await report(scenario)).toMatchObject(JSON.parse(read(release, `${name}.results.json`), near));
    },
  );

  test('addresses show the same views, and name lessons that exist', () => {
    const { views, lessons } = JSON.parse(read(release, 'addresses.json'));
    for (const [fragment, view] of Object.entries(views))
      expect(decodeView(new URLSearchParams(fragment))).toMatchObject({ ...views[''], ...view });
    expect(catalogue.map(({ id }) => id)).toEqual(expect.arrayContaining(lessons));
  });
});
