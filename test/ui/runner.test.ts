import { expose } from 'comlink';
import { afterAll, expect, test, vi } from 'vitest';
import { openingScenario } from '../../src/scenario/opening';
import { parseScenario } from '../../src/scenario/schema';
import { Runner } from '../../src/ui/runs/runner';
import { Numerics } from '../../workers/numerics';

/** The real numerics behind a message channel, in this thread. */
class LocalWorker {
  static all = new Set<LocalWorker>();
  private channel = new MessageChannel();
  private errors = new EventTarget();

  constructor() {
    expose(new Numerics(), this.channel.port2);
    LocalWorker.all.add(this);
  }
  postMessage(message, transfers) {
    this.channel.port1.postMessage(message, transfers);
  }
  addEventListener(type, listener) {
    (type !== 'message' ? this.errors : this.channel.port1).addEventListener(type, listener);
  }
  terminate() {
    this.channel.port1.close();
    LocalWorker.all.delete(this);
  }
  crash() {
    this.errors.dispatchEvent(Object.assign(new Event('error'), { message: 'out of memory' }));
  }
}

vi.stubGlobal('Worker', LocalWorker);
// The pool spawns its spare on a timer, which must not outlive the stand-in for workers.
vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
afterAll(() => {
  vi.clearAllTimers().useRealTimers().unstubAllGlobals();
  for (const worker of LocalWorker.all) worker.terminate();
});

const withSource = (f: string) => ({
  ...openingScenario,
  model: { ...openingScenario.model, data: { K: '1', f } },
  adapt: { ...openingScenario.adapt, maxSteps: 6 },
});

async function until(runner: Runner, wanted: object) {
  await vi.waitFor(() => expect(runner.store.getState()).toMatchObject(wanted), {
    timeout: 60_000,
    interval: 5,
  });
  return runner.store.getState();
}

async function finished(runner: Runner, f: string) {
  runner.start(withSource(f));
  return until(runner, { status: 'finished' });
}

test('the latest run wins, and one that it supersedes leaves no step behind', async () => {
  const runner = new Runner();
  const unit = await finished(runner, '1');
  runner.start(withSource('5'));
  await until(runner, { stale: false });
  const double = await finished(runner, '2');
  expect(double.steps).toHaveLength(6);
  expect(double.steps.map(({ estimate }) => estimate / 2)).toEqual(
    unit.steps.map(({ estimate }) => expect.closeTo(estimate, 12)),
  );
});

test('previews finish the one in hand and skip to the latest', async () => {
  const runner = new Runner();
  const sources = new Set();
  runner.store.subscribe(({ scenario }) => scenario && sources.add(scenario.model.data.f));
  for (const f of ['1', '2', '3', '4']) runner.preview(withSource(f));
  const { steps } = await until(runner, { scenario: withSource('4') });
  expect([...sources]).toEqual(['1', '4']);
  expect(steps).toHaveLength(1);
});

test('a refusal keeps its place and the last good steps', async () => {
  const runner = new Runner();
  const { steps } = await finished(runner, '1');
  runner.start(withSource('1 + nope'));
  const run = await until(runner, { status: 'refused' });
  expect(run).toMatchObject({
    steps,
    stale: true,
    fault: { field: 'model.data.f', place: { span: [4, 8] } },
  });
});

test('frames beyond the budget are dropped, and come back the same when shown', async () => {
  const whole = await finished(new Runner(), '1');
  const runner = new Runner({ bytes: 1 });
  const { frames } = await finished(runner, '1');
  expect(frames.map(Boolean)).toEqual([true, true, false, false, false, true]);
  runner.show(2);
  await vi.waitFor(
    () =>
      expect(runner.store.getState().frames.map(Boolean)).toEqual([false, false, true, true, false, true]),
    60_000,
  );
  expect(runner.store.getState().frames[2]!.fields).toEqual(whole.frames[2]!.fields);
});

test('in time, only the step that is asked for comes back, and the rest stays playable', async () => {
  const scenario = parseScenario({
    version: 1,
    domain: openingScenario.domain,
    mesh: { kind: 'grid', nx: 2, ny: 2 },
    model: { id: 'heat', data: { f: '1' } },
    time: { step: 1 / 8 },
    adapt: { marking: 'none' },
  });
  const runner = new Runner({ bytes: 1 });
  const kept = () => runner.store.getState().frames.flatMap((frame, index) => (frame ? [index] : []));
  runner.start(scenario);
  const { steps } = await until(runner, { status: 'finished' });
  expect(kept()).toEqual([0, 7]);
  runner.show(4, true);
  await vi.waitFor(() => expect(kept()).toEqual([0, 4, 7]), 60_000);
  expect(runner.store.getState().frames[4]!.step).toMatchObject({ time: 5 / 8, estimate: steps[4].estimate });
});

test('a crashed worker is reported and replaced', async () => {
  const runner = new Runner();
  runner.start(withSource('1'));
  for (const worker of LocalWorker.all) worker.crash();
  await until(runner, {
    status: 'refused',
    fault: { field: null, reason: expect.stringMatching(/not enough memory/) },
  });
  expect((await finished(runner, '1')).fault).toBeNull();
});
