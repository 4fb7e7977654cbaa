// Classical against adaptive stopping of a nonlinear iteration.
import type { Step } from '../../core/frame';
import type { Scenario } from '../../core/scenario';
import { problemKey } from '../../lessons/scene';
import { formatCount, formatNumber, plural } from '../maths/numbers';
import { iterationsOf } from '../playback/position';

export function withOtherStopping(scenario: Scenario): Scenario {
  const nonlinear = scenario.nonlinear!;
  const stopping = nonlinear.stopping === 'adaptive' ? 'classical' : 'adaptive';
  return { ...scenario, nonlinear: { ...nonlinear, stopping } };
}

/** Two runs that differ in their stopping rule alone, the adaptive one first. */
export function stoppingPair<Run extends { scenario: Scenario }>(runs: Run[]): [Run, Run] | null {
  for (const adaptive of runs.filter(({ scenario }) => scenario.nonlinear?.stopping === 'adaptive')) {
    const key = problemKey(withOtherStopping(adaptive.scenario));
    const classical = runs.find(({ scenario }) => problemKey(scenario) === key);
    if (classical) return [adaptive, classical];
  }
  return null;
}

/** Values within this fraction are level. */
const LEVEL = 1e-4;

function against(value: number, classical: number, [more, less]: string[]): string {
  const excess = value / classical - 1;
  if (!(Math.abs(excess) >= LEVEL)) return 'the same';
  return `${formatNumber(100 * Math.abs(excess), Math.abs(excess) < 0.995 ? 2 : 4)} % ${excess > 0 ? more : less}`;
}

/** Iterations saved against accuracy lost, from the steps of two whole runs. */
export function savingOf(adaptive: Step[], classical: Step[]): string {
  const [spent, usual] = [adaptive, classical].map(iterationsOf);
  const [ours, theirs] = [adaptive.at(-1)!, classical.at(-1)!];
  const hasRejected = [...adaptive, ...classical].some(({ attempts = [] }) => attempts.length > 1);
  const rejections = hasRejected ? ' Rejected solves are not counted.' : '';
  const sides = ['higher', 'lower'];
  const error =
    ours.error === null || theirs.error === null
      ? '. The true error is not known'
      : `, and its true error is ${against(ours.error, theirs.error, sides)}`;
  return `Adaptive stopping took ${plural(spent, 'iteration')} and classical stopping ${formatCount(usual)}: ${against(spent, usual, ['more', 'fewer'])}. At the end its estimate is ${against(ours.estimate, theirs.estimate, sides)}${error}.${rejections}`;
}
