import { StefanProblem } from '../../src/core/models/stefan/problem';
import { adaptInTime } from '../../src/core/time/time-loop';
import { parseScenario } from '../../src/scenario/schema';

/** Runs a scenario, and shows `onSolve` the Newton iterates of every solve, the discarded ones too. */
export function watchStefan(input, onSolve) {
  class Watched extends StefanProblem {
    iterates(...given: Parameters<StefanProblem['iterates']>) {
      const all = super.iterates(...given);
      onSolve(all.map(({ iterate }) => iterate));
      return all;
    }
  }
  const scenario = parseScenario(input);
  const problem = new Watched(scenario);
  const steps = [];
  for (const { step } of adaptInTime(scenario, problem, { pictures: false })) steps.push(step);
  problem.release();
  return steps;
}
