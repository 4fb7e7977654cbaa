import { ITERATIVE_ESTIMATOR, requireFitForGmres } from '../core/algebraic/obstacles';
import { InputError } from '../core/input-error';
import { schemesOnInterval } from '../core/interval/methods';
import { grouped, limits } from '../core/limits';
import type { ModelDeclaration } from '../core/models/declaration';
import { modelOf, pick } from '../core/models/registry';
import type {
  AdaptSettings,
  Domain,
  MeshSettings,
  Scenario,
  SchemeSettings,
  Slider,
  SolverSettings,
} from '../core/scenario';
import { requireFewSteps } from '../core/time/obstacles';
import { completeDomain } from './complete-domain';
import { completeModel } from './complete-model';
import { completeOptions } from './complete-options';
import { completeNonlinear, completeTime } from './complete-time';
import { checkShape, type CheckedScenario } from './shape';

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
  const usualScheme = domain.interval && schemesOnInterval(declaration)[0]?.id;
  const scheme = completeScheme({ ...typed.scheme, id: typed.scheme?.id ?? usualScheme }, declaration);
  const solver = completeSolver(typed.solver ?? {});
  const usual = solver.id === 'gmres' && scheme.id === 'dg' ? ITERATIVE_ESTIMATOR : undefined;
  const estimator = completeEstimator(
    { ...typed.estimator, id: typed.estimator?.id ?? usual },
    scheme,
    declaration,
  );
  if (domain.interval && declaration.needsPlane)
    throw new InputError('domain.interval', `the model ${declaration.id} needs a domain in the plane`);
  if (domain.interval) requireMethodForInterval(scheme, estimator, declaration);
  const scenario: Scenario = {
    version: VERSION,
    title: typed.title ?? '',
    note: typed.note ?? '',
    domain,
    mesh: completeMesh(typed.mesh ?? (domain.interval ? CELLS : { kind: 'delaunay' }), domain),
    parameters,
    sliders: completeSliders(typed.sliders ?? {}, parameters),
    model: completeModel(typed.model, declaration, domain),
    scheme,
    estimator,
    solver,
    adapt: completeAdapt(typed.adapt ?? {}),
    probes: typed.probes ?? [],
    ...completeTime(typed, declaration),
    ...completeNonlinear(typed, declaration),
  };
  if (scenario.time) requireFewSteps(scenario);
  if (solver.id === 'gmres') requireFitForGmres(scenario);
  return scenario;
}

type Typed<Field extends keyof CheckedScenario> = NonNullable<CheckedScenario[Field]>;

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

function completeSolver(typed: Typed<'solver'>): SolverSettings {
  return {
    id: typed.id ?? 'direct',
    stopping: typed.stopping ?? 'global',
    algebraicShare: typed.algebraicShare ?? 0.1,
    remainderShare: typed.remainderShare ?? 0.1,
    tolerance: typed.tolerance ?? 1e-6,
    batch: typed.batch ?? 15,
    restart: typed.restart ?? 100,
    preconditioner: typed.preconditioner ?? 'ilu',
    maxIterations: typed.maxIterations ?? 3000,
    degrees: String(typed.degrees ?? ''),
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

function completeScheme(typed: Typed<'scheme'>, model: ModelDeclaration): SchemeSettings {
  const { id = model.schemes[0].id, degree: typedDegree, ...given } = typed;
  const { degrees, options } = pick(model.schemes, id, 'scheme.id');
  const degree = typedDegree ?? degrees[0];
  if (!degrees.includes(degree))
    throw new InputError('scheme.degree', `${id} has the degrees ${degrees.join(', ')}`);
  return { id, degree, ...completeOptions(given, options, { field: 'scheme', owner: id, degree }) };
}

function completeEstimator(
  typed: Typed<'estimator'>,
  scheme: SchemeSettings,
  model: ModelDeclaration,
): Scenario['estimator'] {
  const { estimator, hasLowerBound } = pick(model.schemes, scheme.id, 'scheme.id');
  const { id = estimator, lowerBound = false, others = [] } = typed;
  [id, ...others].forEach((chosen, i) => {
    const field = i === 0 ? 'estimator.id' : `estimator.others[${i - 1}]`;
    const obstacle = pick(model.estimators, chosen, field).obstacle(scheme);
    if (obstacle) throw new InputError(field, `"${chosen}" does not apply to this scheme: ${obstacle}`);
  });
  if (lowerBound && !hasLowerBound) {
    throw new InputError('estimator.lowerBound', `there is no lower bound for the scheme ${scheme.id}`);
  }
  return { id, lowerBound, others: [...new Set(others)].filter((other) => other !== id) };
}

function requireMethodForInterval(
  scheme: SchemeSettings,
  { id, others, lowerBound }: Scenario['estimator'],
  model: ModelDeclaration,
): void {
  const serving = schemesOnInterval(model).map((each) => each.id);
  if (!serving.includes(scheme.id))
    throw new InputError('scheme.id', `on an interval, choose from ${serving.join(', ')}`);
  if (lowerBound) throw new InputError('estimator.lowerBound', 'there is no lower bound on an interval');
  const { estimator } = pick(model.schemes, scheme.id, 'scheme.id');
  [id, ...others].forEach((chosen, i) => {
    const field = i === 0 ? 'estimator.id' : 'estimator.others';
    if (chosen !== estimator && !pick(model.estimators, chosen, field).servesIntervals)
      throw new InputError(field, `"${chosen}" needs triangles, and does not apply on an interval`);
  });
}
