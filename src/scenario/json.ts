import { InputError } from '../core/input-error';
import { grouped, limits } from '../core/limits';
import type { Scenario } from '../core/scenario';
import { occursMoreThan } from './occurrences';

/** The text of a saved file. A large mesh goes without indentation, which could take it past the limit on files. */
export function savedText(scenario: Scenario): string {
  const compact = JSON.stringify(scenario);
  return `${compact.length > limits.bytes / 10 ? compact : JSON.stringify(scenario, null, 2)}\n`;
}

/** As `JSON.parse`, but counts the lists and objects first: two characters of text take up to a hundred bytes. */
export function readJson(text: string, field: string): unknown {
  const check = (most: number, pattern: RegExp, what: string): void => {
    if (occursMoreThan(most, pattern, text))
      throw new InputError(field, `it holds more than the limit of ${grouped(most)} ${what}`);
  };
  check(limits.lists, /\[/g, 'lists');
  check(limits.fields, /[{:]/g, 'objects and fields');
  return JSON.parse(text);
}
