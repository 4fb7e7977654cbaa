import { requireFitForGmres } from '../core/algebraic/obstacles';
import { InputError } from '../core/input-error';
import { grouped, limits } from '../core/limits';
import { modelOf } from '../core/models/registry';
import type { AdaptSettings, Domain, MeshSettings, Scenario, Slider } from '../core/scenario';
import { requireFewSteps } from '../core/time/obstacles';
import { completeDomain } from './complete-domain';
import { completeMethod } from './complete-method';
import { completeModel } from './complete-model';
import { completeNonlinear, completeTime } from './complete-time';
import { checkShape, type Typed } from './shape';

const VERSION = 1;
/** The first mesh of an interval. */
const CELLS = { kind: 'grid', nx: 8, ny: 1 } as const;

/**
 * The one way in, for files, links and browser storage alike: checks the input and writes out every default.
 * Formulas and geometry are checked when the scenario is run, so that a faulty drawing can still be kept.
 */
export function parseScenario(input: unknown): Scenario {
  const version = (input as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > VERSION) {
    throw new InputError(
      'version',
      `this scenario comes from a newer version of Hypercircle (format ${version}, and this one reads up to ${VERSION}); update to open it`,
    );
  }
  const typed = checkShape(input);
  const declaration = modelOf(typed.model.id);
  const domain = completeDomain(typed.domain);
  const parameters = { ...typed.model.parameters, ...typed.parameters };
  if (Object.keys(parameters).length > limits.parameters)
    throw new InputError('parameters', `must have at most ${limits.parameters} entries`);
  const method = completeMethod(typed, declaration, domain);
  const scenario: Scenario = {
    version: VERSION,
    title: typed.title ?? '',
    note: typed.note ?? '',
    domain,
    mesh: completeMesh(typed.mesh ?? (domain.interval ? CELLS : { kind: 'delaunay' }), domain),
    parameters,
    sliders: completeSliders(typed.sliders ?? {}, parameters),
    model: completeModel(typed.model, declaration, domain),
    ...method,
    adapt: completeAdapt(typed.adapt ?? {}),
    probes: typed.probes ?? [],
    ...completeTime(typed, declaration),
    ...completeNonlinear(typed, declaration),
  };
  if (scenario.time) requireFewSteps(scenario);
  if (method.solver.id === 'gmres') requireFitForGmres(scenario);
  return scenario;
}

export function defaultMeshSize({ outer }: Domain): number {
  let diameter2 = 0;
  for (let i = 0; i < outer.length; i++) {
    const [x, y] = outer[i];
    for (let j = 0; j < i; j++)
      diameter2 = Math.max(diameter2, (outer[j][0] - x) ** 2 + (outer[j][1] - y) ** 2);
  }
  // An outline without a finite extent is refused when it is meshed.
  return diameter2 > 0 && diameter2 < Infinity ? Math.sqrt(diameter2) / 8 : 1;
}

function completeMesh(mesh: Typed<'mesh'>, domain: Domain): MeshSettings {
  if (mesh.kind === 'given' && domain.interval)
    throw new InputError('mesh.kind', 'an interval is cut into equal cells; use "grid"');
  if (mesh.kind === 'grid') {
    const ny = domain.interval ? 1 : mesh.ny;
    if (ny === undefined) throw new InputError('mesh.ny', 'is missing');
    return { ...mesh, ny };
  }
  return mesh.kind === 'delaunay' ? { kind: mesh.kind, size: mesh.size ?? defaultMeshSize(domain) } : mesh;
}

function completeAdapt(typed: Typed<'adapt'>): AdaptSettings {
  if ((typed.marks ?? []).reduce((sum, points) => sum + points.length, 0) > limits.marks)
    throw new InputError('adapt.marks', `must have at most ${grouped(limits.marks)} points in all`);
  return {
    marking: typed.marking ?? 'doerfler',
    theta: typed.theta ?? 0.5,
    refinement: typed.refinement ?? 'auto',
    bisections: typed.bisections ?? 2,
    maxDegree: typed.maxDegree ?? 8,
    maxSteps: typed.maxSteps ?? 30,
    maxDofs: typed.maxDofs ?? 20_000,
    tolerance: typed.tolerance ?? 0,
    marks: typed.marks ?? [],
  };
}

function completeSliders(
  sliders: Typed<'sliders'>,
  parameters: Scenario['parameters'],
): Record<string, Slider> {
  return Object.fromEntries(
    Object.entries(sliders).map(([name, { min, max, scale = 'linear' }]) => {
      const field = `sliders.${name}`;
      if (!Object.hasOwn(parameters, name)) throw new InputError(field, 'there is no parameter of this name');
      if (min >= max) throw new InputError(field, 'min must be less than max');
      if (scale === 'log' && min <= 0) throw new InputError(field, 'a logarithmic slider needs min > 0');
      return [name, { min, max, scale }];
    }),
  );
}
