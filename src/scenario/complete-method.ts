import { ITERATIVE_ESTIMATOR } from '../core/algebraic/obstacles';
import { InputError } from '../core/input-error';
import { schemesOnInterval } from '../core/interval/methods';
import type { ModelDeclaration } from '../core/models/declaration';
import { pick } from '../core/models/registry';
import type { Domain, Scenario, SchemeSettings, SolverSettings } from '../core/scenario';
import { completeOptions } from './complete-options';
import type { CheckedScenario, Typed } from './shape';

/** Checks that the scheme, the estimator and the solver suit each other and the domain, and writes out their defaults. */
export function completeMethod(
  typed: CheckedScenario,
  declaration: ModelDeclaration,
  domain: Domain,
): Pick<Scenario, 'scheme' | 'estimator' | 'solver'> {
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
  return { scheme, estimator, solver };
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
