import * as z from 'zod/mini';
import { InputError } from '../core/input-error';
import { limits } from '../core/limits';
import { FROM_EXACT } from '../core/scenario';

// Destructuring the namespace would bundle all of it.
const optional = z.optional;
const object = z.strictObject;
const number = z.number();
const positive = number.check(z.positive());
const whole = (min: number, max = Number.MAX_SAFE_INTEGER): z.ZodMiniInt =>
  z.int().check(z.gte(min), z.lte(max));
const name = z.string().check(z.minLength(1), z.maxLength(100));
const point = z.tuple([number, number], 'must be a point [x, y]');
const ring = z.array(point).check(z.minLength(3), z.maxLength(limits.points));

const formula = z.pipe(
  z.union([z.string(), number, z.null()], 'must be a formula or a number'),
  z.transform((value) => (value === null ? FROM_EXACT : String(value))),
);
const data = z.record(
  z.string(),
  z.union([formula, z.array(formula)], 'must be a formula, a number or a list of them'),
);

const domain = object({
  interval: optional(z.tuple([number, number], 'must be two numbers [a, b]')),
  outer: optional(ring),
  holes: optional(z.array(ring)),
  regions: optional(z.array(object({ name, polygon: ring }))),
  parts: optional(z.array(object({ name, ring: optional(whole(0)), edges: z.array(whole(0)) }))),
});

const mesh = z.discriminatedUnion(
  'kind',
  [
    object({ kind: z.literal('delaunay'), size: optional(positive) }),
    object({ kind: z.literal('grid'), nx: whole(1), ny: optional(whole(1)) }),
    object({
      kind: z.literal('given'),
      vertices: z.array(point),
      triangles: z.array(z.tuple([whole(0), whole(0), whole(0)], 'must be three vertex numbers')),
    }),
  ],
  'must be "delaunay", "grid" or "given"',
);

const parameters = optional(
  z.record(z.string(), z.union([number, z.string()], 'must be a number or a formula')),
);

/** A scenario as a person may type it: the form of each field, before any default is filled in. */
const typedScenario = object({
  version: z.literal(1),
  title: optional(z.string().check(z.maxLength(200))),
  note: optional(z.string().check(z.maxLength(5000))),
  domain,
  mesh: optional(mesh),
  parameters,
  sliders: optional(
    z.record(z.string(), object({ min: number, max: number, scale: optional(z.enum(['linear', 'log'])) })),
  ),
  model: object({
    id: z.string(),
    data: optional(data),
    regions: optional(z.record(z.string(), data)),
    boundary: optional(z.record(z.string(), z.record(z.string(), formula))),
    exact: optional(z.nullable(z.union([z.string(), number], 'must be a formula'))),
    parameters,
    options: optional(z.record(z.string(), z.unknown())),
    sites: optional(
      z.array(object({ kind: z.string(), at: point, data: optional(data) })).check(z.maxLength(limits.sites)),
    ),
  }),
  scheme: optional(z.looseObject({ id: optional(z.string()), degree: optional(z.int()) })),
  estimator: optional(
    object({
      id: optional(z.string()),
      lowerBound: optional(z.boolean()),
      others: optional(z.array(z.string())),
    }),
  ),
  solver: optional(
    object({
      id: optional(z.enum(['direct', 'gmres'])),
      stopping: optional(z.enum(['local', 'global', 'classical'])),
      algebraicShare: optional(positive),
      remainderShare: optional(positive),
      tolerance: optional(positive.check(z.lt(1))),
      batch: optional(whole(1, 1000)),
      restart: optional(whole(1, 500)),
      preconditioner: optional(z.enum(['ilu', 'none'])),
      maxIterations: optional(whole(1, 100_000)),
      degrees: optional(z.union([z.string(), number], 'must be a formula or a number')),
    }),
  ),
  adapt: optional(
    object({
      marking: optional(
        z.enum(['doerfler', 'maximum', 'equidistribution', 'uniform', 'manual', 'none', 'hp', 'hp-remesh']),
      ),
      theta: optional(positive.check(z.lte(1))),
      refinement: optional(z.enum(['auto', 'bisection', 'red-green-blue', 'delaunay'])),
      bisections: optional(z.literal([1, 2])),
      maxDegree: optional(whole(1, 8)),
      maxSteps: optional(whole(1, limits.steps)),
      maxDofs: optional(whole(1, limits.unknowns)),
      tolerance: optional(number.check(z.gte(0))),
      marks: optional(z.array(z.array(point))),
    }),
  ),
  probes: optional(z.array(point).check(z.maxLength(100))),
  time: optional(
    object({
      end: optional(positive),
      step: optional(positive),
      shortest: optional(positive),
      longest: optional(positive),
      levels: optional(whole(0, 60)),
      coarsening: optional(number.check(z.gte(0), z.lte(1))),
    }),
  ),
  nonlinear: optional(
    object({
      stopping: optional(z.enum(['adaptive', 'classical'])),
      share: optional(positive),
      tolerance: optional(positive),
      maxIterations: optional(whole(1, 10_000)),
    }),
  ),
});

export type TypedScenario = z.input<typeof typedScenario>;
export type CheckedScenario = z.output<typeof typedScenario>;

export function checkShape(input: unknown): CheckedScenario {
  const result = typedScenario.safeParse(input, { reportInput: true, error: describe });
  if (result.success) return result.data;
  const { issues } = result.error;
  // A misspelt field is also a missing one, and the spelling is the better hint.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  const field = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  throw new InputError(field.slice(1) || 'scenario', issue.message);
}

const kinds: Record<string, string> = {
  number: 'a finite number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
};

function describe(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is missing';
  const count = (n: number | bigint): string => {
    const unit = Array.isArray(issue.input)
      ? ' entries'
      : typeof issue.input === 'string'
        ? ' characters'
        : '';
    return n.toLocaleString('en-US') + unit;
  };
  const verb = typeof issue.input === 'number' ? 'be' : 'have';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${kinds[issue.expected] ?? 'an object'}`;
    case 'too_small':
      return `must ${verb} ${issue.inclusive ? 'at least' : 'more than'} ${count(issue.minimum)}`;
    case 'too_big':
      return `must ${verb} ${issue.inclusive ? 'at most' : 'less than'} ${count(issue.maximum)}`;
    case 'invalid_value':
      return `must be ${issue.values.map((value) => JSON.stringify(value)).join(' or ')}`;
    case 'unrecognized_keys':
      return 'is not a field of a scenario; check the spelling';
    default:
      return 'is not valid';
  }
}
