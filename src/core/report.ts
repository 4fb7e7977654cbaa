import type { Outcome, Standing, Step } from './frame';
import { normOf } from './models/registry';
import { run } from './run';
import type { Scenario } from './scenario';

export interface Report extends Outcome {
  /** The weakest of any step. */
  standing: Standing;
  /** The quantity that `estimate`, `lowerBound` and `error` are about. */
  norm: string;
  /** Those of all steps, each once. */
  caveats: string[];
  steps: Step[];
}

/** Runs a scenario to its end, without pictures. */
export async function report(
  scenario: Scenario,
  onStep?: (step: Step, index: number) => void,
): Promise<Report> {
  const steps: Step[] = [];
  const frames = run(scenario, { pictures: false });
  let result = await frames.next();
  for (; !result.done; result = await frames.next()) {
    onStep?.(result.value.step, steps.length);
    steps.push(result.value.step);
  }
  const weakest = (['indicator', 'conditional'] as const).find((standing) =>
    steps.some((step) => step.standing === standing),
  );
  return {
    standing: weakest ?? 'guaranteed',
    norm: normOf(scenario).label,
    caveats: [...new Set(steps.flatMap((step) => step.caveats))],
    ...result.value,
    steps,
  };
}
