import { InputError } from '../../src/core/input-error';
import { meshDomain } from '../../src/core/mesh/generate/mesh-domain';
import { report } from '../../src/core/report';
import { catalogue } from '../../src/lessons/catalogue';
import { rectangle } from '../../src/lessons/shapes';
import { parseScenario } from '../../src/scenario/schema';

export const unitSquare = rectangle(0, 0, 1, 1);

/** One step of diffusion on the unit square, whose edges are the parts bottom, right, top and left. */
export function onSquare(model, rest = {}, n = 4) {
  const parts = ['bottom', 'right', 'top', 'left'].map((name, edge) => ({ name, ring: 0, edges: [edge] }));
  return {
    version: 1,
    mesh: { kind: 'grid', nx: n, ny: n },
    model: { id: 'diffusion', ...model },
    adapt: { maxSteps: 1 },
    ...rest,
    domain: { outer: unitSquare, parts, ...rest.domain },
  };
}

export const reportOf = async (input) => report(parseScenario(input));
export const firstStep = async (input) => (await reportOf(input)).steps[0];
export const preset = async (id) => (await catalogue.find((entry) => entry.id === id).load()).scenario;
export const firstMesh = (scenario) => meshDomain(scenario.domain, scenario.mesh).triangulation;

/** The InputError that a run must end in. */
export async function refusalOfRun(input) {
  const outcome = await reportOf(input).catch((error) => error);
  if (outcome instanceof InputError) return outcome;
  throw outcome instanceof Error ? outcome : new Error('The input was accepted.');
}

/** The least-squares slope of log(value) against log(unknowns). */
export function slopeOf(steps, value = (step) => step.error) {
  const points = steps.map((step) => [Math.log(step.dofs), Math.log(value(step))]);
  const [x, y] = [0, 1].map((d) => points.reduce((sum, point) => sum + point[d], 0) / points.length);
  const moment = (d, mean) => points.reduce((sum, point) => sum + (point[0] - x) * (point[d] - mean), 0);
  return moment(1, y) / moment(0, x);
}

/** Whether a value rounds to a figure that is printed with this many significant digits. */
export const roundsTo = (value, printed, digits) =>
  printed === 0
    ? Math.abs(value) < 1e-12
    : Math.abs(value - printed) <= 0.51 * 10 ** (Math.floor(Math.log10(Math.abs(printed))) + 1 - digits);
