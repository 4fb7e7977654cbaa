import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packScenario, scenarioOfLink, unpackScenario } from '../../src/scenario/link';
import { decodeView, encodeView } from '../../src/scenario/view';
import { damaged, fuzz, indexInto, unlessRefused } from '../support/fuzz';
import { fragmentOf } from '../support/past-limits';

const folder = 'test/fixtures/frozen/0.1';
const read = (file) => readFileSync(`${folder}/${file}`, 'utf8').trim();
const names = readdirSync(folder).flatMap((file) => /^(.*)\.link$/.exec(file)?.[1] ?? []);
const saved = names.map((name) => JSON.parse(read(`${name}.json`)));

/** What opens must be whole: its own link opens as the same. */
function openOrRefuse(link) {
  const scenario = unlessRefused(() => scenarioOfLink(link));
  if (scenario) expect(JSON.stringify(unpackScenario(packScenario(scenario)))).toBe(JSON.stringify(scenario));
}

test('a damaged link opens as it was or is refused', () => {
  const link = read('diffusion.link');
  const scenario = scenarioOfLink(link);
  const property = fc.property(
    damaged([...link], ['', ...'Aa0-_%=+/&# \né', '%zz', '&s=']),
    (text) => void expect([null, scenario]).toContainEqual(unlessRefused(() => scenarioOfLink(text))),
  );
  fuzz(property, 300);
});

test('any bytes, packed or not, are opened or refused', () => {
  const zlibHeader = Buffer.of(0x78, 0xda);
  const link = fc.oneof(
    fc.string({ unit: 'binary' }).map((text) => `#s=${text}`),
    fc.uint8Array().map((bytes) => `#s=${Buffer.concat([zlibHeader, bytes]).toString('base64url')}`),
    fc.oneof(fc.uint8Array(), fc.json()).map(fragmentOf),
  );
  fuzz(fc.property(link, openOrRefuse), 300);
});

const placesIn = (value, path = []) =>
  Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, member]) => [
    [[...path, key], member],
    ...placesIn(member, [...path, key]),
  ]);
const places = saved.flatMap((scenario) => placesIn(scenario));
const oddNames = ['__proto__', 'constructor', 'toString', 'default', 'exact', '', 'x'.repeat(999)];
const oddValue = fc.oneof(
  fc.constantFrom(undefined, null, true, [], {}, [[]], ...oddNames),
  fc.constantFrom(0, -1, 0.5, 1, 2, 3, 1e9, 1e308, -1e308, 5e-324),
  fc.jsonValue({ maxDepth: 2 }),
);

/** A scenario with a value replaced by an odd one or by its like from another scenario, or moved to an odd name. */
const mutated = fc.constantFrom(...saved).chain((scenario) => {
  const own = placesIn(scenario);
  const edit = indexInto(own).chain((i) => {
    const [path, value] = own[i];
    const likes = places.filter(([other]) => String(other) === String(path)).map(([, like]) => like);
    return fc.oneof(
      fc.tuple(fc.constant(path), fc.oneof(oddValue, fc.constantFrom(...likes))),
      fc.constantFrom(...oddNames).map((name) => [path.with(-1, name), value]),
    );
  });
  const put = (whole, [key, ...rest], value) =>
    key === undefined
      ? value
      : Array.isArray(whole)
        ? whole.map((entry, i) => (String(i) === key ? put(entry, rest, value) : entry))
        : { ...whole, [key]: put(whole?.[key], rest, value) };
  return fc
    .array(edit, { minLength: 1, maxLength: 2 })
    .map((edits) =>
      JSON.stringify(edits.reduce((whole, [path, value]) => put(whole, path, value), scenario)),
    );
});

test('a scenario with odd values is opened or refused', () => {
  fuzz(
    fc.property(mutated, (text) => openOrRefuse(fragmentOf(text))),
    400,
  );
});

test('any parameters give a view whose own parameters give it again', () => {
  const fragment = Object.keys(JSON.parse(read('addresses.json')).views)
    .join('&')
    .replace(/compare=.*/, 'compare=a');
  const odd = ['', '0', '-1', '1e999', 'NaN', '_', '&', '=', '%', ' ', '0x10', 'constructor'];
  const property = fc.property(damaged(fragment.split(/([&=_])/), odd), (text) => {
    const view = decodeView(new URLSearchParams(text));
    expect(JSON.stringify(decodeView(encodeView(view)))).toBe(JSON.stringify(view));
  });
  fuzz(property, 200);
});
