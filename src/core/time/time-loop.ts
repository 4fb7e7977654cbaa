import { frameOf } from '../adapt/assessment';
import { requireWithinLimit } from '../adapt/ending';
import type { RunOptions } from '../adapt/mesh-loop';
import { rootOfSquares } from '../fem/calculus';
import type { Frame, Outcome, Standing, Step } from '../frame';
import { InputError } from '../input-error';
import { grouped, limits } from '../limits';
import { plant, type ForestMesh } from '../mesh/forest';
import { meshDomain } from '../mesh/generate/mesh-domain';
import type { Scenario } from '../scenario';
import { Attempts } from './attempts';
import { MeshControl } from './mesh-control';
import { requireFitForTime } from './obstacles';
import { Diverged, type Trial, type UnsteadyProblem } from './problem';
import { StepControl } from './step-control';

/** The initial value gets a quarter of the tolerance, but is never fitted better than this. */
const CLOSEST_FIT = 1e-3;

/** Each step is solved, then shortened or refined until its errors are allowed or the caps are met; then the mesh coarsens. */
export function* adaptInTime<State>(
  scenario: Scenario,
  problem: UnsteadyProblem<State>,
  options: RunOptions,
): Generator<Frame, Outcome> {
  requireFitForTime(scenario);
  const { adapt } = scenario;
  const hasPictures = options.pictures ?? true;
  options.onPhase?.('mesh', 0);
  const { triangulation, caveats: meshCaveats } = meshDomain(scenario.domain, scenario.mesh);
  let mesh = plant(triangulation);
  const countDofs = (of: ForestMesh): number => problem.countDofs(of);
  requireWithinLimit(countDofs(mesh));
  problem.check(mesh);
  const meshes = new MeshControl(adapt, scenario.time!, countDofs);
  const steps = new StepControl(scenario, problem.breaks);
  /** The estimate covers all steps so far, and so do its caveats. */
  const caveats = new Set<string>();
  let attempts = new Attempts(problem, hasPictures);

  function fitInitialValue(): State {
    for (let count = 1; ; count++) {
      const fit = problem.start(mesh);
      const space = rootOfSquares(fit.indicators);
      const allowed = Math.max(adapt.tolerance / 4, CLOSEST_FIT) * fit.size;
      // Half of the unknowns are left for the first step.
      const finer =
        space > allowed && count < adapt.maxSteps && meshes.refined(mesh, fit.indicators, adapt.maxDofs / 2);
      if (!finer) return fit.state;
      attempts.note('refined', mesh, 0, { space, time: 0, allowed }, fit, finer.marked);
      mesh = finer.mesh;
    }
  }

  let state = fitInitialValue();
  /** `state` and `mesh` change with the attempts. Throws `Diverged` if the shortest step does. */
  function settle(): { trial: Trial<State>; goal: number } {
    for (let solves = 1; ; solves++) {
      const { interval } = steps;
      let trial: Trial<State>;
      try {
        options.onPhase?.('solve', countDofs(mesh));
        attempts.enter('solve');
        trial = problem.advance(state, mesh, interval, () => attempts.enter('estimate'));
      } catch (error) {
        if (!(error instanceof Diverged && steps.halve())) throw error;
        attempts.note('diverged', mesh, interval.length, null);
        continue;
      }
      attempts.enter('refine');
      const errors = {
        space: rootOfSquares(trial.indicators),
        time: trial.timeError,
        allowed: steps.allowed(trial),
      };
      const goal = Math.max(errors.space, errors.allowed);
      const mayRetry = solves < adapt.maxSteps;
      if (mayRetry && steps.isTooLong(trial, goal) && steps.halve()) {
        attempts.note('shortened', mesh, interval.length, errors, trial);
        continue;
      }
      const finer = mayRetry && errors.space > errors.allowed && meshes.refined(mesh, trial.indicators);
      attempts.note(
        finer ? 'refined' : 'accepted',
        mesh,
        interval.length,
        errors,
        trial,
        finer ? finer.marked : null,
      );
      if (!finer) return { trial, goal };
      mesh = finer.mesh;
      if (steps.now === 0) state = problem.start(mesh).state;
    }
  }

  function frameAfter(trial: Trial<State>): Frame {
    const { indicators, solution } = trial;
    const { to: time, length } = steps.interval;
    const seconds = attempts.stopClock();
    const assessment = trial.accept();
    const { estimate, components, parts, readings, iterations, iterates, standing } = assessment;
    if (Number.isNaN(estimate))
      throw new InputError(
        'model',
        'the estimate is beyond floating-point numbers; rescale the data or the domain',
      );
    for (const caveat of assessment.caveats) caveats.add(caveat);
    const lowered = (own: Standing): Standing =>
      own === 'guaranteed' && caveats.size > 0 ? 'conditional' : own;
    const others = Object.entries(assessment.others ?? {}).map(([id, verdict]) => [
      id,
      {
        ...verdict,
        standing: lowered(verdict.standing),
        caveats: [...new Set([...caveats, ...verdict.caveats])],
      },
    ]);
    const frame = frameOf(
      scenario,
      mesh,
      {
        ...assessment,
        indicators,
        solution,
        lowerBound: null,
        caveats: [...caveats, ...(assessment.remarks ?? [])],
        standing: lowered(standing),
        others: Object.fromEntries(others),
      },
      { dofs: countDofs(mesh), seconds },
      meshCaveats,
      hasPictures,
    );
    Object.assign(frame.step, {
      time,
      length,
      estimate,
      error: assessment.error(),
      components,
      parts,
      attempts: attempts.list,
      ...(readings && { readings }),
      ...(iterates && { iterations, iterates }),
    });
    if (hasPictures)
      Object.assign(frame, { attempts: attempts.pictures, iterates: assessment.iteratePictures?.() });
    // A frame owns its arrays, and the next step needs the mesh and the solution.
    return structuredClone(frame);
  }

  for (let count = 1, noise = 0; ; count++) {
    let settled: ReturnType<typeof settle>;
    try {
      settled = settle();
    } catch (error) {
      // A scheme may admit the first mesh and not a later one. The steps so far are sound.
      if (count > 1 && error instanceof InputError && error.field.startsWith('scheme.'))
        return { stopped: 'failed', message: `On the refined mesh, ${error.reason}.` };
      if (!(error instanceof Diverged)) throw error;
      const [now, length] = [steps.now, steps.interval.length].map((value) => Number(value.toPrecision(4)));
      return {
        stopped: 'failed',
        message: `At t = ${now}, even with the shortest step of ${length}, ${error.message}.`,
      };
    }
    const { trial, goal } = settled;
    const frame = frameAfter(trial);
    steps.pass(trial, goal, attempts.wasHalved);
    noise = Math.hypot(noise, trial.noise ?? 0);
    const outcome = outcomeAfter(frame.step, count, noise, scenario);
    yield frame;
    if (outcome) return outcome;
    attempts = new Attempts(problem, hasPictures);
    state = trial.state;
    mesh = meshes.coarsened(mesh, trial.indicators, goal);
  }
}

function outcomeAfter(
  { time, estimate, solutionNorm }: Step,
  count: number,
  noise: number,
  scenario: Scenario,
): Outcome | null {
  const { adapt } = scenario;
  if (time! < scenario.time!.end) {
    const message = `The limit of ${grouped(limits.timeSteps)} time steps is reached.`;
    return count < limits.timeSteps ? null : { stopped: 'maxSteps', message };
  }
  if (
    adapt.marking === 'none' ||
    adapt.tolerance === 0 ||
    estimate <= Math.max(adapt.tolerance * solutionNorm, noise)
  )
    return { stopped: 'end' };
  const [reached, asked] = [estimate / solutionNorm, adapt.tolerance].map((share) =>
    Number((100 * share).toPrecision(2)),
  );
  return {
    stopped: 'end',
    message: `The tolerance of ${asked} % is missed: the estimate came to about ${reached} %. The caps on unknowns, levels, solves and the shortest step allow no better, or a part of it does not fall with mesh and step.`,
  };
}
