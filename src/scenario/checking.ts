// The first fault in the form of an input, in words, and lists and tables that are measured before they are read.
import * as z from 'zod/mini';
import { grouped, limits } from '../core/limits';

type Payload = z.core.ParsePayload;
type Checked<Value> = { value: Value } | { path: PropertyKey[]; message: string };

export function check<Shape extends z.ZodMiniType>(shape: Shape, input: unknown): Checked<z.output<Shape>> {
  // Asking for our own words slows each call, and a mesh makes millions.
  const result = shape.safeParse(input);
  if (result.success) return { value: result.data };
  const { issues } = shape.safeParse(input, { error: describe }).error!;
  // A misspelt field is also a missing one, and the spelling is the better hint.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  return { path, message: issue.message };
}

function reject(payload: Payload, message: string, path: PropertyKey[] = []): never {
  payload.issues.push({ code: 'custom', input: payload.value, message, path });
  return z.NEVER;
}

/** It stops at the first bad entry. Zod's own would describe each of millions before it looked at the length. */
export function list<Entry extends z.ZodMiniType>(
  entry: Entry,
  most: number,
  least = 0,
): z.ZodMiniType<z.output<Entry>[], z.input<Entry>[]> {
  return z.pipe(
    z.custom<z.input<Entry>[]>(Array.isArray, { error: ({ input }) => missingOr(input, 'must be a list') }),
    z.transform((entries, payload) => {
      if (entries.length > most) return reject(payload, `must have at most ${grouped(most)} entries`);
      if (entries.length < least) return reject(payload, `must have at least ${least} entries`);
      const values: z.output<Entry>[] = [];
      for (const input of entries) {
        const checked = check(entry, input);
        if ('path' in checked) return reject(payload, checked.message, [values.length, ...checked.path]);
        values.push(checked.value);
      }
      return values;
    }),
  );
}

/** Entries by name, counted before they are read. */
export function table<Entry extends z.ZodMiniType>(
  entry: Entry,
  most: number = limits.entries,
): z.ZodMiniType<Record<string, z.output<Entry>>, Record<string, z.input<Entry>>> {
  const isTable = (input: unknown): boolean =>
    typeof input === 'object' && input !== null && !Array.isArray(input);
  return z.pipe(
    z.custom<Record<string, z.input<Entry>>>(isTable, {
      error: ({ input }) => missingOr(input, 'must be an object'),
    }),
    z.transform((entries, payload) => {
      const names = Object.keys(entries);
      if (names.length > most) return reject(payload, `must have at most ${grouped(most)} entries`);
      const values: Record<string, z.output<Entry>> = {};
      for (const name of names) {
        if (name.length > limits.nameLength)
          return reject(payload, `a name may have at most ${limits.nameLength} characters`);
        if (name === '__proto__') return reject(payload, 'cannot be used as a name', [name]);
        const checked = check(entry, entries[name]);
        if ('path' in checked) return reject(payload, checked.message, [name, ...checked.path]);
        values[name] = checked.value;
      }
      return values;
    }),
  );
}

const missingOr = (input: unknown, fault: string): string => (input === undefined ? 'is missing' : fault);

const kinds: Record<string, string> = {
  number: 'a finite number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
};

function describe(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is missing';
  const count = (n: number | bigint): string =>
    grouped(n) + (typeof issue.input === 'string' ? ' characters' : '');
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
