// What became of a scenario.
import { InputError } from '../../src/core/input-error';
import { run } from '../../src/core/run';
import { parseScenario } from '../../src/scenario/schema';
import { residualOf } from './residuals';

/**
 * `bounded`: some guaranteed estimate was compared with the error, and all held. `lowered`: none was guaranteed.
 * `unchecked`: guaranteed, but with no error to compare. `stopped`: the run gave up at once, and said why.
 */
export const OUTCOMES = ['bounded', 'lowered', 'unchecked', 'stopped', 'refused', 'fault'];

/** The theorems are for exact arithmetic. A constant has no energy, so `unit` stands in for its norm. */
const roundOff = (solutionNorm, unit) => 1e-11 * Math.max(solutionNorm, unit);

/** Below this share of the solution, the standing ignores round-off (docs/methods.md). Needles do reach it. */
const NEGLIGIBLE = 1e-8;

function faultOf({ estimate, standing, caveats }, { error, solutionNorm }, unit) {
  if (!(estimate >= 0) || (estimate === Infinity && standing === 'guaranteed'))
    return `the estimate is ${estimate}`;
  if (standing === 'conditional' && caveats.length === 0) return 'the standing is lowered with no reason';
  if (error !== null && !Number.isFinite(error)) return `the error is ${error}`;
  if (error <= NEGLIGIBLE * solutionNorm) return null;
  if (standing === 'guaranteed' && estimate < error - roundOff(solutionNorm, unit))
    return `the estimate ${estimate} is below the error ${error} (the solution's norm is ${solutionNorm})`;
  return null;
}

function judgeReport({ steps, stopped, message }, { estimator: { id }, parameters }) {
  const unit = parameters?.unit ?? 0;
  if (stopped === 'failed' && !message) return { outcome: 'fault', reason: 'it failed with no reason' };
  if (steps.length === 0) return { outcome: 'stopped', reason: message };
  const compared = new Set();
  let isGuaranteed = false;
  for (const [index, step] of steps.entries()) {
    for (const state of [step, ...(step.iterates ?? [])]) {
      const where = `step ${index}${state === step ? '' : `, iterate ${state.iteration}`}`;
      for (const [name, verdict] of Object.entries({ [id]: state, ...state.others })) {
        const fault = faultOf(verdict, state, unit);
        if (fault) return { outcome: 'fault', reason: `${name}, ${where}: ${fault}` };
        if (verdict.standing !== 'guaranteed') continue;
        isGuaranteed = true;
        if (state.error !== null) compared.add(name);
      }
    }
    const { lowerBound, error, solutionNorm, standing } = step;
    if (standing === 'guaranteed' && error !== null && !(lowerBound <= error + roundOff(solutionNorm, unit)))
      return {
        outcome: 'fault',
        reason: `step ${index}: the lower bound ${lowerBound} is above the error ${error}`,
      };
  }
  if (compared.size > 0) return { outcome: 'bounded', compared: [...compared] };
  return {
    outcome: isGuaranteed ? 'unchecked' : 'lowered',
    reason: steps.flatMap(({ caveats }) => caveats)[0],
  };
}

/** The steps of a run, with a residual as `error` where that is what the bound is on. */
async function reportOf(input) {
  const scenario = parseScenario(input);
  const frames = run(scenario);
  const steps = [];
  let [before, next] = [null, await frames.next()];
  for (; !next.done; [before, next] = [next.value, await frames.next()]) {
    const withResidual = (state) => ({
      ...state,
      error: state.error ?? residualOf(scenario, before, next.value, state),
    });
    const { step } = next.value;
    steps.push({ ...withResidual(step), iterates: step.iterates?.map(withResidual) });
  }
  return { steps, ...next.value };
}

export async function judge(scenario) {
  try {
    return judgeReport(await reportOf(scenario), scenario);
  } catch (error) {
    // The time loop refuses an estimate that is not a number, which no datum here should cause.
    if (error instanceof InputError && !error.reason.includes('beyond floating-point'))
      return { outcome: 'refused', reason: error.message };
    return { outcome: 'fault', reason: `it crashed: ${error.stack.split('\n').slice(0, 4).join('')}` };
  }
}
