import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { limits } from '../../src/core/limits';
import { report } from '../../src/core/report';
import { openFile } from '../../src/scenario/import/open-file';
import { savedText } from '../../src/scenario/json';
import { scenarioOfLink } from '../../src/scenario/link';
import { parseScenario } from '../../src/scenario/schema';
import { copies, fragmentOf, least, mainCases, swollenFragment, withSource } from '../support/past-limits';
import { refusalOf } from '../support/refusal';
import { refusalOfRun } from '../support/scenarios';
import { reasonFor } from './import/opening';

const { outer } = least.domain;
const named = (count, valueOf) => Object.fromEntries(copies(count, 0).map((_, i) => [`p${i}`, valueOf(i)]));
/** Parameters that each put the one before into a formula. */
const chain = (count, formulaOf) => named(count, (i) => formulaOf(i === 0 ? 'x' : `p${i - 1}`));
const sines = (count, inner) => `${'sin('.repeat(count)}${inner}${')'.repeat(count)}`;
const waves = (of) =>
  copies(90, 0)
    .map((_, k) => `sin(${k + 2}${of})`)
    .join('+');
const heat = (time) => ({ model: { id: 'heat' }, time });

const scenarios = [
  ...mainCases,
  [
    'regions',
    { domain: { outer, regions: copies(1001, { name: 'a', polygon: outer }) } },
    /regions: .* 1,000 entries/,
  ],
  ['parts', { domain: { outer, parts: copies(1001, { name: 'a', edges: [0] }) } }, /parts: .* 1,000 entries/],
  [
    'sites',
    { model: { id: 'monodomain', sites: copies(101, { kind: 'stimulus', at: [0, 0] }) } },
    /sites: .* 100 entries/,
  ],
  ['probes', { probes: copies(101, [0, 0]) }, /probes: .* 100 entries/],
  ['parameters', { parameters: named(51, () => 1) }, /parameters: .* 50 entries/],
  ['marks', { adapt: { marks: copies(11, copies(9091, [0, 0])) } }, /100,000 points in all/],
  ['entries', { estimator: { others: copies(101, 'residual') } }, /others: .* 100 entries/],
  ['nameLength', { parameters: { ['a'.repeat(101)]: 1 } }, /at most 100 characters/],
  ['titleLength', { title: 'a'.repeat(201) }, /title: .* 200 characters/],
  ['noteLength', { note: 'a'.repeat(5001) }, /note: .* 5,000 characters/],
  [
    'operations',
    withSource(
      copies(40, 0)
        .map((_, i) => `p${i}`)
        .join('+'),
      named(40, (i) => waves(`(x+${i})`)),
    ),
    /10,000 operations, with its parameters put in/,
  ],
  [
    'operations',
    { parameters: chain(10, waves), model: { id: 'diffusion', exact: 'p9' } },
    /10,000 operations, .* derivatives/,
  ],
  ['operations', withSource(`${'(0<'.repeat(20)}x${'<1)'.repeat(20)}`), /10,000 operations/],
  [
    'expandedDepth',
    withSource(
      'p11',
      chain(12, (of) => sines(90, of)),
    ),
    /deeper than the limit of 1,000/,
  ],
  ['unknowns', { mesh: { kind: 'delaunay', size: 1e-4 } }, /more than 1,000,000 vertices/],
  [
    'unknowns',
    { mesh: { kind: 'grid', nx: 183, ny: 183 }, scheme: { id: 'dg', degree: 4 } },
    /more than the limit of 1,000,000/,
  ],
  ['unknowns', { adapt: { maxDofs: 1_000_001 } }, /maxDofs: .* 1,000,000/],
  ['cellsOfInterval', { domain: { interval: [0, 1] }, mesh: { kind: 'grid', nx: 100_001 } }, /100,000 cells/],
  ['degree', { adapt: { maxDegree: 9 } }, /maxDegree: must be at most 8/],
  ['levels', heat({ levels: 61 }), /levels: must be at most 60/],
  ['steps', { adapt: { maxSteps: 1001 } }, /maxSteps: .* 1,000/],
  ['timeSteps', heat({ end: 1, step: 1e-6, longest: 1e-5 }), /limit of 20,000 steps/],
  [
    'nonlinearIterations',
    { model: { id: 'stefan' }, nonlinear: { maxIterations: 10_001 } },
    /at most 10,000/,
  ],
  ['linearIterations', { solver: { maxIterations: 100_001 } }, /at most 100,000/],
  ['batch', { solver: { batch: 1001 } }, /batch: .* 1,000/],
  ['restart', { solver: { restart: 501 } }, /restart: .* 500/],
];

test.each(scenarios)(
  'a scenario past the limit on %s is refused, from a file and from a link',
  async (_, change, reason) => {
    const bytes = Buffer.from(JSON.stringify({ ...least, ...change }));
    for (const open of [
      () => parseScenario(openFile('', bytes).input),
      () => scenarioOfLink(fragmentOf(bytes)),
    ]) {
      const outcome = Promise.resolve().then(() => report(open()));
      await expect(outcome).rejects.toMatchObject({
        name: 'InputError',
        message: expect.stringMatching(reason),
      });
    }
  },
);

const brackets = () => `{"a":${'['.repeat(limits.lists + 1)}`;
const doubling = copies(18, 0).map((_, i) => `<g id="g${i + 1}">${`<use href="#g${i}"/>`.repeat(2)}</g>`);
const gmsh = (section) => `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${section}`;
const files = [
  ['bytes', () => new Uint8Array(limits.bytes + 1), /larger than the limit of 50 MB/],
  ['lists', brackets, /4,000,000 lists/],
  ['outlineLength', () => '1 2'.padEnd(limits.outlineLength + 1), /2,000,000 characters/],
  ['fields', () => `{${'"a":0,'.repeat(limits.fields)}`, /500,000 objects and fields/],
  ['fields', () => `<svg ${'a="" '.repeat(limits.fields + 1)}/>`, /500,000 attributes/],
  ['outlineLength', () => gmsh('1'.repeat(limits.outlineLength + 1)), /a line may have at most 2,000,000/],
  ['outlineLength', () => '3 2 0 0\n1 0 0'.padEnd(limits.outlineLength + 1), /.poly file may have at most/],
  [
    'outlineLength',
    () => `<svg><path id="a" d="${' '.repeat(1e6 + 1)}"/><use href="#a"/></svg>`,
    /2,000,000 characters/,
  ],
  ['unknowns', () => gmsh('$Elements\n2000001\n'), /1,000,000 vertices/],
  ['attributes', () => `<svg ${'a="" '.repeat(1001)}/>`, /1,000 attributes/],
  ['rows', () => `${'\n'.repeat(limits.rows)}1 2`, /50,000 rows/],
  ['elements', () => `<svg>${'<g/>'.repeat(limits.elements)}</svg>`, /200,000 elements/],
  ['elements', () => `<svg><g id="g0"/>${doubling.join('')}</svg>`, /200,000 elements/],
  ['groupDepth', () => `<svg>${'<g>'.repeat(101)}${'</g>'.repeat(101)}</svg>`, /limit of 100/],
  ['unknowns', () => gmsh('$Nodes\n1000001\n'), /1,000,000 vertices/],
];

test.each(files)('a file past the limit on %s is refused', (_, content, reason) => {
  expect(reasonFor(content())).toMatch(reason);
});

test.each([
  [() => `#s=${'A'.repeat(limits.bytes + 1)}`, /longer than the limit of 50 MB/],
  [() => `#s=${'&a'.repeat(limits.entries)}`, /limit of 100 parameters/],
  [swollenFragment, /unpacks to more than the limit of 50 MB/],
  [() => fragmentOf(brackets()), /4,000,000 lists/],
])('a link past a limit is refused: %#', (link, reason) => {
  expect(refusalOf(() => scenarioOfLink(link())).reason).toMatch(reason);
});

test('every limit has a case, but those that the page alone has', () => {
  const tried = new Set([...scenarios, ...files].map(([name]) => name));
  expect(Object.keys(limits).filter((name) => !tried.has(name))).toEqual(['addressLength', 'comparedRuns']);
});

test('what is at a limit is taken', async () => {
  const source = sines(limits.formulaDepth, 'x').padEnd(limits.formulaLength);
  const scenario = parseScenario({
    ...least,
    ...withSource(
      source,
      named(limits.parameters, () => 1),
    ),
  });
  expect((await report(scenario)).steps[0].estimate).toBeGreaterThan(0);
  const time = { end: 1, step: 1 / limits.timeSteps };
  expect(parseScenario({ ...least, ...heat(time), adapt: { marking: 'none' } }).time).toMatchObject(time);
});

test('a mesh that indentation would take past the limit is saved without it', () => {
  const mesh = { kind: 'given', vertices: [], triangles: copies(900_000, [0, 1, 2]) };
  expect(savedText({ ...least, mesh }).length).toBeLessThan(limits.bytes / 5);
});

test('a coefficient beyond floating-point numbers gives a refusal in time, and not an estimate of NaN', async () => {
  const saved = JSON.parse(readFileSync('test/fixtures/frozen/0.1/richards.json', 'utf8'));
  saved.model.data.K = '1e-300';
  expect((await refusalOfRun(saved)).reason).toMatch(/beyond floating-point/);
});
