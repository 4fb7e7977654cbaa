import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { grouped, limits, MOST_MEGABYTES } from '../../src/core/limits';
import { catalogue } from '../../src/lessons/catalogue';
import { parseScenario } from '../../src/scenario/schema';
import { methodsTable } from './methods-table';

const inDocs = readdirSync('docs', { recursive: true }).filter((name) => name.endsWith('.md'));
const pages = ['README.md', ...inDocs.map((name) => join('docs', name))];
const textOf = (page) => readFileSync(page, 'utf8');
const found = (page, pattern) => Array.from(textOf(page).matchAll(pattern), ([, match]) => match);

test('the table of methods is that of the registry; `npx vitest run test/docs -u` rewrites it', async () => {
  const page = 'docs/methods.md';
  const [prose] = textOf(page).split(/^(?=### `)/m);
  const options = { ...(await resolveConfig(page)), filepath: page };
  await expect(await format(prose + (await methodsTable()), options)).toMatchFileSnapshot(`../../${page}`);
});

test('the course is listed whole and in order', () => {
  const [, list] = textOf('docs/teaching.md').split(/^## /m);
  const ids = Array.from(list.matchAll(/^\| `([\w-]+)`/gm), ([, id]) => id);
  expect(ids).toEqual(catalogue.map(({ id }) => id));
});

test('the figures in the table of limits are those of the code', () => {
  const [, table] = textOf('docs/formats.md').split('## Limits');
  const { bytes: _, ...counts } = limits;
  const figures = [MOST_MEGABYTES, ...Object.values(counts).map(grouped)];
  expect(new Set(table.match(/\d+(,\d{3})*( MB)?/g))).toEqual(new Set(figures));
});

test('every link leads to a page and a heading', () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N} -]/gu, '')
      .replaceAll(' ', '-');
  const broken = pages.flatMap((page) =>
    found(page, /\]\(((?!http)[^)\s]*(?:\.md|\.png|\.ts|#)[^)\s]*)\)/g)
      .filter((link) => {
        const [path, anchor] = link.split('#');
        const target = path ? join(dirname(page), path) : page;
        if (!existsSync(target)) return true;
        return (
          anchor &&
          !found(target, /^#+ (.*)/gm)
            .map(anchorOf)
            .includes(anchor)
        );
      })
      .map((link) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('every path from the root exists', () => {
  const paths = pages.flatMap((page) => found(page, /`((?:src|test|kernels|workers|examples)\/[\w./-]*)`/g));
  expect(paths.length).toBeGreaterThan(10);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});

test('every whole scenario opens', () => {
  const blocks = pages.flatMap((page) => found(page, /^```json\n(\{[^`]*"version"[^`]*)```/gm));
  expect(blocks.length).toBeGreaterThan(3);
  for (const block of blocks) expect(() => parseScenario(JSON.parse(block))).not.toThrow();
});
