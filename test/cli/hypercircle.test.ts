// These run the built executable; `npm test` builds it first.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import plate from '../fixtures/reference/plate.json';
import { least, mainCases, swollenFragment } from '../support/past-limits';
import { onSquare } from '../support/scenarios';

const executable = 'dist/cli/hypercircle.js';
const hypercircle = (args, input) =>
  spawnSync(process.execPath, [executable, ...args], { input, encoding: 'utf8' });
const typed = JSON.stringify({ ...plate.scenario, probes: [[2, 1.5]] });

test('a file and its link give the same report, in the form of the manual', () => {
  const link = hypercircle(['link', '-', '--base', 'https://example.org/app/'], typed).stdout.trim();
  expect(link).toMatch(/^https:\/\/example\.org\/app\/#s=[\w-]+$/);
  for (const { stdout } of [
    hypercircle(['run', '-', '--json'], typed),
    hypercircle(['run', link, '--json']),
  ]) {
    const number = expect.any(Number);
    expect(JSON.parse(stdout)).toMatchObject({
      standing: 'guaranteed',
      norm: 'energy error',
      caveats: [],
      stopped: 'maxSteps',
      steps: [
        {
          elements: plate.scenario.mesh.triangles.length,
          dofs: plate.scenario.mesh.vertices.length,
          estimate: expect.closeTo(plate.onThisMesh[0].estimate, 10),
          energy: expect.closeTo(plate.onThisMesh[0].energy, 10),
          lowerBound: null,
          error: null,
          components: { flux: number, oscillation: number },
          probes: [number],
          seconds: { solve: number, estimate: number, refine: 0 },
        },
      ],
    });
  }
});

test('the table and the CSV have a row for each step', () => {
  const scenario = JSON.stringify(onSquare({ exact: 'x^3' }, { adapt: { maxSteps: 3 } }));
  expect(hypercircle(['run', '-'], scenario).stdout).toMatch(
    /^step .* effectivity .*\n( +\d .*\n){3}\nenergy error: guaranteed\nstopped: maxSteps/,
  );
  expect(hypercircle(['run', '-', '--csv'], scenario).stdout.trim().split('\n')).toHaveLength(4);
});

test('lessons are listed, and have links', () => {
  expect(JSON.parse(hypercircle(['lessons', '--json']).stdout)).toContainEqual({
    id: 'l-shape',
    title: 'The L-shaped domain',
    model: 'diffusion',
  });
  expect(hypercircle(['link', 'l-shape']).stdout).toMatch(/^http:\/\/localhost:\d+\/#s=/);
});

test('a link to a page of a lesson runs that page', () => {
  const elements = (source) => JSON.parse(hypercircle(['run', source, '--json']).stdout).steps[0].elements;
  expect(elements('https://example.org/#lesson=hypercircle&page=4&tried=1')).toBeGreaterThan(
    elements('hypercircle'),
  );
});

test.each([
  [['run', '-'], JSON.stringify(onSquare({ data: { K: -1 } })), /model\.data\.K: must be positive/],
  [
    ['run', '-', '--json'],
    JSON.stringify(
      onSquare(
        {},
        {
          domain: {
            outer: [
              [0, 0],
              [1, 1],
              [1, 0],
              [0, 1],
            ],
            parts: [],
          },
        },
      ),
    ),
    /domain\.outer: .*cross/,
  ],
  [['run', '-'], '{"version": 1,', /JSON/],
  [['run', 'https://example.org/#s=eNqrVg'], '', /link: .*cut off/],
  [['run', 'no-such-lesson'], '', /no file, link or lesson/],
  [['run'], '', /needs one file/],
  [['lessons', '--csv'], '', /--csv: is not a flag/],
  [['--port', 'high'], '', /--port: must be a whole number/],
  [['--frobnicate'], '', /--frobnicate/],
])('%j exits with status 2 and one message', (args, input, message) => {
  const { status, stdout, stderr } = hypercircle(args, input);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
  expect(stderr.trim().split('\n')).toHaveLength(1);
});

test.each([
  ...mainCases.map(([limit, change, reason]) => [
    limit,
    () => JSON.stringify({ ...least, ...change }),
    reason,
  ]),
  ['bytes', () => Buffer.alloc(50_000_001), /larger than the limit of 50 MB/],
  ['bytes unpacked', swollenFragment, /unpacks to more than the limit of 50 MB/],
])('input past the limit on %s is refused', (_, input, reason) => {
  expect(hypercircle(['run', '-'], input())).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(reason),
  });
});

test('without a command it serves the app', async () => {
  const server = spawn(process.execPath, [executable, '--port', '0']);
  try {
    const [line] = await once(server.stdout, 'data');
    const address = /http:\S+/.exec(String(line))[0];
    expect(await (await fetch(address)).text()).toContain('<title>Hypercircle');
    expect((await fetch(`${address}missing.js`)).status).toBe(404);
    expect(hypercircle(['serve', '--port', new URL(address).port]).stderr).toMatch(/in use/);
  } finally {
    server.kill();
  }
});
