// npm run soak -- FIRST COUNT: tries to break the guarantee on the scenarios of these seeds.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { OUTCOMES } from './judge';
import { problems } from './problems';
import { modelIdOf, scenarioOf } from './scenario-of';

/** Of CPU time, so that a busy machine does not make a hang. */
const MOST_SECONDS = 60;

const [first = 0, count = 2000] = process.argv.slice(2).map(Number);
if (![first, count - 1].every((number) => Number.isInteger(number) && number >= 0)) {
  console.error('Usage: npm run soak -- [FIRST [COUNT]], with whole numbers FIRST ≥ 0 and COUNT ≥ 1');
  process.exit(2);
}

const entry = JSON.stringify(new URL('./worker.ts', import.meta.url));
const startWorker = () =>
  new Worker(`import('tsx/esm/api').then(({ register }) => (register(), import(${entry})))`, { eval: true });
let worker = startWorker();

/** A worker that hangs or dies is replaced. */
async function resultOf(seed) {
  const start = process.cpuUsage();
  const patience = new AbortController();
  const watch = setInterval(() => process.cpuUsage(start).user > 1e6 * MOST_SECONDS && patience.abort(), 500);
  try {
    worker.postMessage(seed);
    return (await once(worker, 'message', { signal: patience.signal }))[0];
  } catch (error) {
    await worker.terminate();
    worker = startWorker();
    return {
      outcome: 'fault',
      reason: patience.signal.aborted ? `no end in ${MOST_SECONDS} s` : String(error),
    };
  } finally {
    clearInterval(watch);
  }
}

const emptyRow = () => Object.fromEntries(OUTCOMES.map((outcome) => [outcome, 0]));
const table = Object.fromEntries([...Object.keys(problems), 'all'].map((id) => [id, emptyRow()]));
const compared = Object.fromEntries(Object.keys(problems).map((id) => [id, new Set()]));
const faulty = [];
for (let seed = first; seed < first + count; seed++) {
  const [id, result] = [modelIdOf(seed), await resultOf(seed)];
  for (const row of [id, 'all']) table[row][result.outcome]++;
  result.compared?.forEach((estimator) => compared[id].add(estimator));
  if (result.outcome === 'fault') {
    faulty.push(seed);
    console.log(`Seed ${seed}, ${id}: ${result.reason}`);
  }
  if ((seed - first + 1) % 100 === 0) console.log(`${seed - first + 1} of ${count}`);
}
await worker.terminate();

console.table(table);
console.log('Guaranteed estimates that were compared with the error:');
for (const [id, estimators] of Object.entries(compared))
  console.log(`  ${id}: ${[...estimators].sort().join(', ')}`);
if (faulty.length > 0) {
  const texts = faulty.map((seed) => ({ seed, text: JSON.stringify(scenarioOf(seed)) }));
  const [{ seed, text }] = texts.sort((a, b) => a.text.length - b.text.length);
  console.log(`The smallest failing scenario is that of seed ${seed}:\n${text}`);
  process.exitCode = 1;
}
