import type { Step } from '../../core/frame';
import type { Scenario } from '../../core/scenario';
import { sameData } from '../../view/arrays';
import { indexAt, isInTime } from '../playback/time-position';

export type Matching = 'unknowns' | 'step' | 'time';

/**
 * Methods for one problem are compared at equal cost, since a step of one may be worth five of another.
 * Between problems only the step has a meaning, and runs on the same meshes show the same one.
 * Runs in time show the same time.
 */
export function matchingOf(scenarios: Scenario[]): Matching {
  if (scenarios.some(({ time }) => time)) return scenarios.every(({ time }) => time) ? 'time' : 'step';
  const problem = ({ domain, model, parameters }: Scenario): unknown => [domain, model, parameters];
  const comparable = (scenario: Scenario): boolean =>
    scenario.adapt.marking !== 'none' && sameData(problem(scenario), problem(scenarios[0]));
  const hasSameMeshes = ({ adapt, mesh }: Scenario): boolean =>
    adapt.marking === 'uniform' && sameData(mesh, scenarios[0].mesh);
  return scenarios.every(comparable) && !scenarios.every(hasSameMeshes) ? 'unknowns' : 'step';
}

type Costs = Pick<Step, 'dofs' | 'time'>[];

/** The step of `steps` to show beside `leading[index]`; −1 if there is none yet. Nearness is by ratio. */
export function matchedIndex(matching: Matching, leading: Costs, index: number, steps: Costs): number {
  if (!leading[index]) return steps.length - 1;
  if (matching === 'time' && isInTime(leading) && isInTime(steps))
    return indexAt(steps, leading[index].time!);
  if (matching !== 'unknowns') return Math.min(index, steps.length - 1);
  const gaps = steps.map(({ dofs }) => Math.abs(Math.log(dofs / leading[index].dofs)));
  const least = Math.min(...gaps);
  return gaps[index] === least ? index : gaps.indexOf(least);
}
