import * as z from 'zod/mini';
import { InputError } from '../core/input-error';
import { grouped, limits } from '../core/limits';
import { FROM_EXACT } from '../core/scenario';
import { check, list, table } from './checking';

// Destructuring the namespace would bundle all of it.
const optional = z.optional;
const object = z.strictObject;
const number = z.number();
const positive = number.check(z.positive());
const whole = (min: number, max = Number.MAX_SAFE_INTEGER): z.ZodMiniInt =>
  z.int().check(z.gte(min), z.lte(max));
const text = (most: number): z.ZodMiniString<string> => z.string().check(z.maxLength(most));
const id = text(limits.nameLength);
const name = id.check(z.minLength(1));
const point = z.tuple([number, number], 'must be a point [x, y]');
const ring = list(point, limits.points, 3);

const written = text(limits.formulaLength);
const formula = z.pipe(
  z.union([written, number, z.null()], 'must be a formula or a number'),
  z.transform((value) => (value === null ? FROM_EXACT : String(value))),
);
const data = table(
  z.union(
    [formula, list(formula, limits.entries)],
    `must be a number, a formula of at most ${grouped(limits.formulaLength)} characters, or a short list of them`,
  ),
);

const domain = object({
  interval: optional(z.tuple([number, number], 'must be two numbers [a, b]')),
  outer: optional(ring),
  holes: optional(list(ring, Math.floor(limits.points / 3))),
  regions: optional(list(object({ name, polygon: ring }), limits.regions)),
  parts: optional(
    list(object({ name, ring: optional(whole(0)), edges: list(whole(0), limits.points) }), limits.parts),
  ),
});

const mesh = z.discriminatedUnion(
  'kind',
  [
    object({ kind: z.literal('delaunay'), size: optional(positive) }),
    object({ kind: z.literal('grid'), nx: whole(1), ny: optional(whole(1)) }),
    object({
      kind: z.literal('given'),
      vertices: list(point, limits.unknowns),
      triangles: list(
        z.tuple([whole(0), whole(0), whole(0)], 'must be three vertex numbers'),
        2 * limits.unknowns,
      ),
    }),
  ],
  'must be "delaunay", "grid" or "given"',
);

const parameters = optional(
  table(z.union([number, written], 'must be a number or a formula'), limits.parameters),
);

/** A scenario as a person may type it: the form of each field, before any default is filled in. */
const typedScenario = object({
  version: z.literal(1),
  title: optional(text(limits.titleLength)),
  note: optional(text(limits.noteLength)),
  domain,
  mesh: optional(mesh),
  parameters,
  sliders: optional(
    table(
      object({ min: number, max: number, scale: optional(z.enum(['linear', 'log'])) }),
      limits.parameters,
    ),
  ),
  model: object({
    id,
    data: optional(data),
    regions: optional(table(data, limits.regions)),
    boundary: optional(table(table(formula), limits.parts + 1)),
    exact: optional(z.nullable(z.union([written, number], 'must be a formula'))),
    parameters,
    options: optional(table(z.unknown())),
    sites: optional(list(object({ kind: id, at: point, data: optional(data) }), limits.sites)),
  }),
  scheme: optional(z.looseObject({ id: optional(id), degree: optional(z.int()) })),
  estimator: optional(
    object({
      id: optional(id),
      lowerBound: optional(z.boolean()),
      others: optional(list(id, limits.entries)),
    }),
  ),
  solver: optional(
    object({
      id: optional(z.enum(['direct', 'gmres'])),
      stopping: optional(z.enum(['local', 'global', 'classical'])),
      algebraicShare: optional(positive),
      remainderShare: optional(positive),
      tolerance: optional(positive.check(z.lt(1))),
      batch: optional(whole(1, limits.batch)),
      restart: optional(whole(1, limits.restart)),
      preconditioner: optional(z.enum(['ilu', 'none'])),
      maxIterations: optional(whole(1, limits.linearIterations)),
      degrees: optional(z.union([written, number], 'must be a formula or a number')),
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
      maxDegree: optional(whole(1, limits.degree)),
      maxSteps: optional(whole(1, limits.steps)),
      maxDofs: optional(whole(1, limits.unknowns)),
      tolerance: optional(number.check(z.gte(0))),
      marks: optional(list(list(point, limits.marks), limits.steps)),
    }),
  ),
  probes: optional(list(point, limits.probes)),
  time: optional(
    object({
      end: optional(positive),
      step: optional(positive),
      shortest: optional(positive),
      longest: optional(positive),
      levels: optional(whole(0, limits.levels)),
      coarsening: optional(number.check(z.gte(0), z.lte(1))),
    }),
  ),
  nonlinear: optional(
    object({
      stopping: optional(z.enum(['adaptive', 'classical'])),
      share: optional(positive),
      tolerance: optional(positive),
      maxIterations: optional(whole(1, limits.nonlinearIterations)),
    }),
  ),
});

export type TypedScenario = z.input<typeof typedScenario>;
export type CheckedScenario = z.output<typeof typedScenario>;
export type Typed<Field extends keyof CheckedScenario> = NonNullable<CheckedScenario[Field]>;

export function checkShape(input: unknown): CheckedScenario {
  const checked = check(typedScenario, input);
  if ('value' in checked) return checked.value;
  const keys = checked.path.map((key) =>
    typeof key === 'number' ? `[${key}]` : `.${String(key).slice(0, limits.nameLength)}`,
  );
  throw new InputError(keys.join('').slice(1) || 'scenario', checked.message);
}
