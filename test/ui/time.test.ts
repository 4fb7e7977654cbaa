import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { changed } from '../../src/lessons/scene';
import { withTime, withUnsteadiness } from '../../src/scenario/edit';
import { historyCsv } from '../../src/scenario/export/history';
import { evenlyInTime, seriesFiles } from '../../src/scenario/export/series';
import { parseScenario } from '../../src/scenario/schema';
import { labelsOf } from '../../src/ui/compare/differences';
import { matchedIndex, matchingOf } from '../../src/ui/compare/matching';
import { savingOf } from '../../src/ui/compare/stopping';
import { beatsInTime } from '../../src/ui/files/beats';
import { timeCaption } from '../../src/ui/playback/time-captions';
import { clampInTime, indexAt, momentsOf, moveInTime, timeOf } from '../../src/ui/playback/time-position';
import { decimated } from '../../src/ui/plot/series';
import { againstTime, chosenPlots, historiesOf } from '../../src/ui/results/histories';
import { frameAt, framesAt } from '../../src/ui/runs/frame-at';
import { bytesOf, sharing, withinBudget } from '../../src/ui/runs/frame-budget';
import { isInUse } from '../../src/ui/settings/in-use';
import { modelOf } from '../../src/core/models/registry';
import { rectangle } from '../../src/lessons/shapes';

const typed = { version: 1, domain: { outer: rectangle(0, 0, 1, 1) }, model: { id: 'heat' } };
const heat = parseScenario(typed);

function stepsOf(lengths, more = {}) {
  let time = 0;
  return lengths.map((length) => ({ time: (time += length), length, estimate: 1, error: null, ...more }));
}

const mesh = () => ({
  vertices: Float64Array.of(0, 0, 1, 0, 0, 1),
  triangles: Int32Array.of(0, 1, 2),
  regions: Int32Array.of(0),
  sides: Int32Array.of(0, 0, 0),
});
const MESH_BYTES = 76;
/** Eight bytes. */
const fields = (value) => ({ solution: { degree: 0, components: 1, coefficients: Float64Array.of(value) } });

function framesOf(steps, more = () => ({})) {
  const frames = [];
  for (const step of steps)
    frames.push(
      sharing(
        { step, mesh: mesh(), fields: fields(step.time), terms: {}, marked: null, ...more() },
        frames.at(-1),
      ),
    );
  return frames;
}

const errors = { space: 2, time: 3, allowed: 1 };
const attempts = [
  { verdict: 'refined', length: 0, elements: 10, errors },
  { verdict: 'diverged', length: 1, elements: 20, errors: null },
  { verdict: 'shortened', length: 0.5, elements: 20, errors },
  { verdict: 'accepted', length: 0.25, elements: 20, errors },
];
const iterates = [1, 2, 3].map((iteration) => ({ iteration, parts: { space: 1 / iteration } }));

describe('places in time', () => {
  test('the time in a link finds its step again, whatever the round-off', () => {
    const lengths = fc.array(fc.double({ min: 1e-6, max: 10, noNaN: true }), { minLength: 1 });
    fc.assert(
      fc.property(lengths, (each) => {
        const steps = stepsOf(each);
        expect(steps.map((step) => indexAt(steps, timeOf(step)))).toEqual([...steps.keys()]);
      }),
      { seed: 1 },
    );
    expect([0, 0.3, 0.31, 9].map((time) => indexAt(stepsOf([0.1, 0.1, 0.1, 0.1]), time))).toEqual([
      0, 2, 3, 3,
    ]);
  });

  test('a walk passes the attempts and then the iterates of each step, and the way back is the same', () => {
    const steps = stepsOf([0.25, 0.25], { attempts, iterates });
    const walk = (from, by) => (from ? [from, ...walk(moveInTime(steps, from, by, 'phase'), by)] : []);
    const there = walk(momentsOf(steps, 0)[0], 1);
    expect(there.map(({ index, attempt, iterate = '' }) => `${index}${attempt}${iterate}`).join(' ')).toBe(
      '00 01 02 030 031 03 10 11 12 130 131 13',
    );
    expect(walk(there.at(-1), -1)).toEqual(there.toReversed());
    expect(there.map((place) => clampInTime(steps, place))).toEqual(there);
    expect(clampInTime(steps, { index: 7, attempt: 9, iterate: 9 })).toEqual(there.at(-1));
    expect(walk({ index: 0, phase: 'solve' }, 1)).toHaveLength(2);
  });

  test('each moment has its caption', () => {
    const steps = stepsOf([0.25], { attempts, iterates, iterations: 3, elements: 20 });
    const said = (place) => timeCaption(heat, steps[0], place, modelOf('heat'));
    expect([{}, ...momentsOf(steps, 0)].map(said)).toEqual(
      [
        /3 iterations.*diverged once, the step was halved twice and the mesh was refined once/,
        /initial value by 2.00.*10 become 20/,
        /diverged in a step of 1\. .*0\.5/,
        /Rejected a step of 0.5.*time is 3.00.*0\.25/,
        /After 1 iteration/,
        /After 2 iterations.*0\.500/,
        /Stopped after 3.*Accepted.*caps/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test('in a video, a step of twice the length stays twice as long', () => {
    const steps = stepsOf([1, 2, 1]);
    expect(beatsInTime({ steps, frames: framesOf(steps) }, 4).map(({ length }) => length)).toEqual([
      20, 40, 20,
    ]);
  });
});

describe('memory', () => {
  test('frames share what has not changed', () => {
    const frames = framesOf(stepsOf([1, 1, 1]));
    expect(bytesOf(frames)).toBe(MESH_BYTES + 3 * 8);
    expect(frames.map((frame) => frame.fields.solution.coefficients[0])).toEqual([1, 2, 3]);
  });

  test('the pictures inside steps go first, and the step’s own stands in for them', () => {
    const frames = framesOf(stepsOf([1, 1, 1], { iterates }), () => ({
      iterates: [7, 8, 9].map((value) => ({ fields: fields(value), terms: {} })),
    }));
    const kept = withinBudget(frames, MESH_BYTES + 6 * 8, (index) => index === 1);
    const inside = (index) => ({ index, phase: 'solve', attempt: 0, iterate: 1 }) as const;
    expect([0, 1, 2].map((index) => frameAt(kept, inside(index))?.fields)).toEqual([
      undefined,
      fields(8),
      undefined,
    ]);
    expect(framesAt(kept, inside(2))[2].fields).toEqual(fields(3));
  });

  test('a long run is thinned evenly in time as it grows, and not by its steps', () => {
    // Half of the time takes nine tenths of the steps.
    const frames = framesOf(stepsOf([...Array(900).fill(1), ...Array(100).fill(9)]));
    const budget = MESH_BYTES + 40 * 8;
    let kept = [];
    for (let from = 0; from < frames.length; from += 10)
      kept = withinBudget([...kept, ...frames.slice(from, from + 10)], budget, (index) => index === 333);
    const times = kept.flatMap((frame) => frame?.step.time ?? []);
    expect(bytesOf(kept)).toBe(budget);
    expect(times).toEqual(expect.arrayContaining([1, 334, 1800]));
    expect(Math.max(...times.slice(1).map((time, k) => time - times[k]))).toBeLessThan((2 * 1800) / 39);
  });
});

describe('plots', () => {
  test('a constant rate of error is a level line, however long the steps', () => {
    const steps = stepsOf([1, 4, 0.25]).map((step) => ({
      ...step,
      parts: { space: 3 * Math.sqrt(step.length), time: step.length === 4 ? 0 : 1 },
    }));
    const [space, time] = historiesOf(heat, steps[0])[0].quantities.map((each) => againstTime(steps, each));
    expect(space.points.map(([, rate]) => rate)).toEqual([3, 3, 3]);
    expect(time).toMatchObject({ points: { length: 2 }, gaps: [1] });
  });

  test('a view chooses among those that the run has', () => {
    const offered = historiesOf(heat, stepsOf([1], { parts: {}, readings: { content: 1 } })[0]).map(
      ({ id }) => id,
    );
    expect(chosenPlots(null, offered, heat)).toEqual(['parts', 'reading-content']);
    expect(chosenPlots('probes.length', offered, heat)).toEqual(['length', 'parts']);
  });

  test('a long curve loses no peak', () => {
    const points = Array.from(
      { length: 5000 },
      (_, i) => [i, i === 1234 ? 9 : i === 1235 ? -9 : Math.sin(i)] as const,
    );
    const drawn = decimated(points, (x) => x / 100);
    expect(drawn.length).toBeLessThanOrEqual(4 * 50);
    expect(drawn).toEqual(expect.arrayContaining([0, 1234, 1235, 4999].map((i) => points[i])));
  });
});

test('the limits of the step follow it, in the page and in lessons', () => {
  const longer = parseScenario({ ...typed, time: { step: 0.5 } });
  expect(withTime(heat, { step: 0.5 })).toEqual(longer);
  expect(changed(heat, { time: { step: 0.5 } })).toEqual(longer);
  expect(changed({ ...typed, time: { shortest: 0.01 } }, { time: { step: 0.5 } }).time.shortest).toBe(0.01);
  expect(labelsOf([heat, longer])).toEqual(['step = 0.05', 'step = 0.5']);
});

test('a model that may be steady switches both ways, to a marking that suits it', () => {
  const steady = parseScenario({ ...typed, model: { id: 'membranes' } });
  const unsteady = withUnsteadiness(steady, true);
  expect(unsteady).toMatchObject({
    time: { end: modelOf('membranes').time.end },
    adapt: { marking: 'none' },
  });
  expect(withUnsteadiness(unsteady, false)).toEqual(steady);
});

test('compared runs show the same time, and their stopping is weighed', () => {
  expect(matchingOf([heat, heat])).toBe('time');
  const [fine, coarse] = [stepsOf(Array(10).fill(0.1)), stepsOf([0.3, 0.7])];
  expect([2, 3, 9].map((index) => matchedIndex('time', fine, index, coarse))).toEqual([0, 1, 1]);
  expect(
    savingOf(
      stepsOf([1, 1], { iterations: 1, estimate: 1.05, error: 0.5 }),
      stepsOf([1, 1], { iterations: 4, error: 0.5 }),
    ),
  ).toMatch(/2 iterations and classical stopping 8: 75 % fewer.*estimate is 5.0 % higher.*error is the same/);
});

test('what an option leaves idle is not offered', () => {
  const datum = { id: 'a', label: '', help: '', when: { view: ['plan'], layers: [2, 3] } };
  const offered = (options) => isInUse(datum, { ...heat.model, options });
  expect(
    [
      { view: 'plan', layers: 3 },
      { view: 'plan', layers: 1 },
      { view: 'section', layers: 2 },
    ].map(offered),
  ).toEqual([true, false, false]);
});

test('exports carry the time', () => {
  const steps = stepsOf([0.5, 0.25], { attempts, iterates, readings: { mass: 2 }, caveats: [] });
  const [names, , last] = historyCsv(steps).split('\n');
  expect(names).toMatch(/^step,time,length,attempts,.*readings\.mass/);
  expect(names).not.toMatch(/attempts\.|iterates/);
  expect(last).toMatch(/^1,0.75,0.25,4,/);

  const chosen = evenlyInTime(framesOf(stepsOf([...Array(8).fill(1), 4, 4])), 4);
  const files = new Map(seriesFiles(chosen));
  expect(
    [...files.get('run.pvd').matchAll(/timestep="(\d+)".*file="(.*)"/g)].map(([, time, name]) => [
      Number(time),
      files.get(name).includes('TimeValue'),
    ]),
  ).toEqual([4, 8, 12, 16].map((time) => [time, true]));
});
