import { run } from '../../src/core/run';
import { problemKey } from '../../src/lessons/scene';
import { Missing, runOf } from '../../src/ui/lessons/evaluate';

/** Runs that are computed when they are first read, and then shared. */
export function sharedRuns() {
  const computed = new Map();

  async function compute(scenario) {
    const frames = [];
    const running = run(scenario);
    let next = await running.next();
    for (; !next.done; next = await running.next()) frames.push(next.value);
    if (next.value.stopped === 'failed') throw new Error(next.value.message);
    computed.set(problemKey(scenario), { frames, steps: frames.map(({ step }) => step) });
  }

  async function settle(read) {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Missing)) throw error;
      await compute(error.scenario);
      return settle(read);
    }
  }

  return { settle, of: (scenario) => runOf(scenario, (wanted) => computed.get(problemKey(wanted))) };
}
