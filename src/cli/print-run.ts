import type { Outcome, Step } from '../core/frame';
import { report } from '../core/report';
import type { Scenario } from '../core/scenario';

const reasons: Record<Outcome['stopped'], string> = {
  tolerance: 'the tolerance is met',
  maxSteps: 'that was the last step allowed',
  maxDofs: 'the next mesh would have too many unknowns',
  end: 'the run is at its end',
  failed: 'it cannot go on',
};

export async function printRun(scenario: Scenario, format: 'table' | 'json' | 'csv'): Promise<void> {
  const result = await report(scenario, format === 'table' ? tablePrinter() : undefined);
  const summary = [
    `${result.norm}${scenario.time ? ' over (0, time)' : ''}: ${result.standing}`,
    ...result.caveats.map((caveat) => `  ${caveat}`),
    `stopped: ${result.stopped} (${result.message ?? reasons[result.stopped]})`,
  ].join('\n');
  if (format === 'json') console.log(JSON.stringify(result, null, 2));
  else if (format === 'table') console.log(`\n${summary}`);
  else process.stdout.write((await import('../scenario/export/history')).historyCsv(result.steps));
  if (format === 'csv' && (result.caveats.length > 0 || result.message)) console.error(summary);
  if (result.stopped === 'failed') process.exitCode = 1;
}

/** Prints each row as it is computed, under a heading for the columns that the first row has. */
function tablePrinter(): (step: Step, index: number) => void {
  const scientific = (value: number | null): string => value?.toExponential(5) ?? '-';
  let columns: string[] = [];
  return (step, index) => {
    const cells: [string, string][] = [
      ['elements', String(step.elements)],
      ['unknowns', String(step.dofs)],
      ['estimate', scientific(step.estimate)],
    ];
    if (step.iterations !== undefined) cells.splice(2, 0, ['iterations', String(step.iterations)]);
    if (step.time !== undefined) {
      const plain = (value: number, digits: number): string => String(Number(value.toPrecision(digits)));
      cells.unshift(['time', plain(step.time, 7)], ['length', plain(step.length!, 5)]);
    }
    if (step.lowerBound !== null) cells.push(['lower bound', scientific(step.lowerBound)]);
    if (step.error !== null) {
      cells.push(
        ['error', scientific(step.error)],
        ['effectivity', step.error > 0 ? (step.estimate / step.error).toFixed(4) : '-'],
      );
    }
    for (const [id, value] of Object.entries(step.readings ?? {})) cells.push([id, scientific(value)]);
    step.probes.forEach((value, i) => cells.push([`probe ${i + 1}`, scientific(value)]));
    cells.push([
      'seconds',
      Object.values(step.seconds)
        .reduce((a, b) => a + b)
        .toFixed(3),
    ]);
    const line = (first: string, cellOf: (column: string) => string): string =>
      first.padStart(4) +
      columns.map((name) => ` ${cellOf(name)}`.padStart(Math.max(13, name.length + 1))).join('');
    if (index === 0) {
      columns = cells.map(([name]) => name);
      console.log(line('step', (name) => name));
    }
    console.log(line(String(index), (column) => cells.find(([name]) => name === column)?.[1] ?? '-'));
  };
}
