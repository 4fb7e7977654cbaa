import { execFileSync } from 'node:child_process';
import { catalogue } from '../../src/lessons/catalogue';
import { interleaved, print, square } from './figures';

/** One whole `hypercircle run`, in a fresh process. */
function timed(argument, input?) {
  const start = performance.now();
  const output = execFileSync(process.execPath, ['dist/cli/hypercircle.js', 'run', argument, '--json'], {
    input,
    maxBuffer: 1e9,
  });
  const { steps } = JSON.parse(output);
  return { whole: (performance.now() - start) / 1000, count: steps.length };
}

/** What a lesson of each model may take, in seconds. */
const allowances = { convection: 5, heat: 10, transport: 10, membranes: 15, 'two-phase': 15 };

export async function inTime(_, rounds) {
  const scenario = {
    ...square(70, 1),
    model: { id: 'heat', data: { f: 1, initial: 'x (1 - x) sin(pi y)' } },
    time: { end: 0.2, step: 0.001 },
    adapt: { marking: 'none' },
  };
  const { ours } = await interleaved(rounds, { ours: () => timed('-', JSON.stringify(scenario)) });
  print('Heat, 5,041 P1 unknowns: a step with its bound', {
    ours: (1000 * ours.whole) / ours.count,
    unit: 'ms',
    limit: 33,
  });
  for (const { id, model } of catalogue.filter((entry) => entry.model !== 'diffusion'))
    print(`The lesson ${id}`, { ours: timed(id).whole, limit: allowances[model] ?? 20 });
}
