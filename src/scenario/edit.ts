// Edits of a scenario that change its defaults, or leave some of its settings without a meaning.
import {
  FLUX_DROPS,
  ITERATIVE_ESTIMATOR,
  ITERATIVE_MARKINGS,
  obstacleToGmres,
} from '../core/algebraic/obstacles';
import { intervalOf, type Interval } from '../core/interval/strip';
import { isHp, obstacleToHp } from '../core/hp/obstacle';
import { modelOf, pick } from '../core/models/registry';
import { roomIn } from '../core/models/room';
import { TIME_MARKINGS } from '../core/time/obstacles';
import {
  FROM_EXACT,
  type Domain,
  type Scenario,
  type SchemeSettings,
  type SolverSettings,
  type TimeSettings,
} from '../core/scenario';
import { extentsOf } from './complete-model';
import { parseScenario } from './schema';

function mapValues<Value>(
  record: Record<string, Value>,
  map: (value: Value, key: string) => Value,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}

function keep<Value>(record: Record<string, Value>, names: string[]): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).filter(([name]) => names.includes(name)));
}

const directSolver = ({ solver }: Scenario): SolverSettings => ({ ...solver, id: 'direct' });

/** hp-adaptivity gives way to Dörfler's rule where the method has changed to one that lacks it. */
function withFittingMarking(scenario: Scenario): Scenario {
  const { adapt } = scenario;
  return isHp(adapt) && obstacleToHp(scenario)
    ? { ...scenario, adapt: { ...adapt, marking: 'doerfler' } }
    : scenario;
}

/** Drops the settings of regions and parts that are gone. */
export function withDomain(scenario: Scenario, domain: Domain): Scenario {
  const { model } = scenario;
  const regions = keep(
    model.regions,
    domain.regions.map(({ name }) => name),
  );
  const boundary = keep(model.boundary, ['default', ...domain.parts.map(({ name }) => name)]);
  return { ...scenario, domain, model: { ...model, regions, boundary } };
}

/** Keeps the drawing, the mesh and the parameters; the rest starts from the model's example, or a unit source. */
export function withModel(scenario: Scenario, id: string): Scenario {
  const { example, showcase, data: declared, time } = modelOf(id);
  const sources = declared.filter(({ derivable }) => derivable).map((datum) => [datum.id, '1']);
  const data = example ? undefined : Object.fromEntries(sources);
  const shown = showcase?.(roomIn(scenario.domain, extentsOf(scenario.domain)));
  // A tolerance and a cap on the unknowns that suit one solve do not suit a hundred, nor the other way round.
  const adapt = time || scenario.time ? {} : scenario.adapt;
  return withFittingMarking(
    parseScenario({
      ...scenario,
      model: { id, data, ...shown?.model },
      adapt: { ...adapt, ...shown?.adapt },
      time: shown?.time,
      nonlinear: undefined,
      scheme: undefined,
      estimator: undefined,
      solver: directSolver(scenario),
    }),
  );
}

/** Moves the ends of an interval. A drawing gives way to it, and its data, which may depend on y, start anew. */
export function withInterval(scenario: Scenario, interval: Interval): Scenario {
  if (intervalOf(scenario.domain)) return parseScenario({ ...scenario, domain: { interval } });
  const { id } = scenario.model;
  return withModel(
    parseScenario({ version: 1, domain: { interval }, model: { id }, adapt: scenario.adapt }),
    id,
  );
}

/** The square over an interval, with the same conditions on its left and its right. */
export function withSquare(scenario: Scenario, [a, b]: Interval): Scenario {
  const y = (b - a) / 2;
  const outer = [
    [a, -y],
    [b, -y],
    [b, y],
    [a, y],
  ];
  return parseScenario({ ...scenario, domain: { outer, parts: scenario.domain.parts }, mesh: undefined });
}

/** Changes the scheme, its degree or an option. What no longer applies, or was only a default, follows. */
export function withScheme(scenario: Scenario, change: Partial<SchemeSettings>): Scenario {
  const before = scenario.scheme;
  const id = change.id ?? before.id;
  const model = modelOf(scenario.model.id);
  const declared = pick(model.schemes, id, 'scheme.id');
  const chosen = declared.options.filter(
    (option) =>
      id === before.id && (!('min' in option) || before[option.id] !== option.default(before.degree)),
  );
  const degree = declared.degrees.includes(before.degree) ? before.degree : undefined;
  const scheme = {
    ...keep(
      before,
      chosen.map((option) => option.id),
    ),
    id,
    degree,
    ...change,
  };
  const solver = id === before.id ? scenario.solver : directSolver(scenario);
  const changed = parseScenario({ ...scenario, scheme, solver, estimator: undefined });
  const applies = (estimator: string): boolean =>
    !pick(model.estimators, estimator, 'estimator.id').obstacle(changed.scheme);
  const { estimator } = scenario;
  const isKept =
    estimator.id !== pick(model.schemes, before.id, 'scheme.id').estimator && applies(estimator.id);
  return withFittingMarking(
    parseScenario({
      ...changed,
      estimator: {
        id: isKept ? estimator.id : undefined,
        lowerBound: estimator.lowerBound && declared.hasLowerBound,
        others: estimator.others.filter(applies),
      },
    }),
  );
}

/** Changes the solver. GMRES brings an estimator and a marking that go with it, where the present ones do not. */
export function withSolver(scenario: Scenario, change: Partial<SolverSettings>): Scenario {
  const { estimator, adapt } = scenario;
  const changed = { ...scenario, solver: { ...scenario.solver, ...change } };
  if (change.id !== 'gmres' || obstacleToGmres(scenario)) return changed;
  return {
    ...changed,
    estimator: {
      id: estimator.id in FLUX_DROPS ? estimator.id : ITERATIVE_ESTIMATOR,
      lowerBound: false,
      others: [],
    },
    adapt: ITERATIVE_MARKINGS.includes(adapt.marking) ? adapt : { ...adapt, marking: 'doerfler', marks: [] },
  };
}

/** Changes the time steps. The shortest and the longest keep their ratios to the first, unless they are given. */
export function withTime(scenario: Scenario, change: Partial<TimeSettings>): Scenario {
  const time = scenario.time!;
  const step = change.step ?? time.step;
  const scaled = (length: number): number => step * (length / time.step);
  // A step that will be refused must be the one that is blamed.
  const limits = step > 0 &&
    step !== time.step && { shortest: scaled(time.shortest), longest: scaled(time.longest) };
  return { ...scenario, time: { ...time, ...limits, ...change } };
}

/** Switches a model that may be steady. What only the other kind of run can do gives way. */
export function withUnsteadiness(scenario: Scenario, isUnsteady: boolean): Scenario {
  const { adapt, model, domain } = scenario;
  const adaptive =
    adapt.marking !== 'none' && TIME_MARKINGS.includes(adapt.marking) ? adapt.marking : 'doerfler';
  if (!isUnsteady)
    return parseScenario({ ...scenario, time: undefined, adapt: { ...adapt, marking: adaptive } });
  const shown = modelOf(model.id).showcase?.(roomIn(domain, extentsOf(domain)));
  // Without a tolerance to aim at, every step would be refined up to the caps.
  const marking = adapt.tolerance > 0 ? adaptive : 'none';
  return parseScenario({
    ...scenario,
    time: shown?.time ?? {},
    adapt: { ...adapt, marking, refinement: 'auto', marks: [], ...(shown?.time && shown.adapt) },
  });
}

/** A first exact solution takes over all the data that it determines; without one they return to their defaults. */
export function withExact(scenario: Scenario, exact: string | null): Scenario {
  const { model } = scenario;
  if ((exact === null) === (model.exact === null)) return { ...scenario, model: { ...model, exact } };
  const declared = modelOf(model.id).data;
  const follow = <Value>(value: Value, fallback: Value): Value | string =>
    exact !== null ? FROM_EXACT : value === FROM_EXACT ? fallback : value;
  const followData = (data: typeof model.data): typeof model.data =>
    mapValues(data, (datum, id) => {
      const { derivable, default: fallback } = pick(declared, id, 'model.data');
      return derivable ? follow(datum, fallback) : datum;
    });
  return {
    ...scenario,
    model: {
      ...model,
      exact,
      data: followData(model.data),
      regions: mapValues(model.regions, followData),
      boundary: mapValues(model.boundary, (condition) =>
        mapValues(condition, (formula) => follow(formula, '0')),
      ),
    },
  };
}
