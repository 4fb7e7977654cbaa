import { adaptMesh } from '../adapt/mesh-loop';
import type { Engine } from '../engine';
import { UnfittedProblem } from './problem';

/** The mesh loop, on the domain without its regions. The problem reads the probes itself. */
export const runUnfitted: Engine = async function* (scenario, options) {
  const background = { ...scenario, domain: { ...scenario.domain, regions: [] }, probes: [] };
  return yield* adaptMesh(background, new UnfittedProblem(scenario), options);
};
