import { adaptMesh, type RunOptions } from '../adapt/mesh-loop';
import { valueAt } from '../fem/piecewise-polynomial';
import type { Frame, Outcome } from '../frame';
import { locate } from '../mesh/locate';
import type { Scenario } from '../scenario';
import { UnfittedProblem } from './problem';

/** The mesh loop, on the domain without its regions. Probes are read here: u_h lives on the pieces. */
export async function* runUnfitted(scenario: Scenario, options: RunOptions): AsyncGenerator<Frame, Outcome> {
  const problem = new UnfittedProblem(scenario);
  const background = { ...scenario, domain: { ...scenario.domain, regions: [] }, probes: [] };
  const steps = adaptMesh(background, problem, options);
  for (let next = steps.next(); ; next = steps.next()) {
    if (next.done) return next.value;
    const { data, u } = problem.latest;
    next.value.step.probes = scenario.probes.map(([x, y]) => {
      const place = locate(data.pieces.mesh, x, y);
      return place && valueAt(u, place.triangle, place.xi, place.eta);
    });
    yield next.value;
  }
}
