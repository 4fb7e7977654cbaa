import { InputError } from '../core/input-error';
import { grouped, limits } from '../core/limits';
import type { OptionDeclaration } from '../core/models/declaration';
import type { OptionValue } from '../core/scenario';

/** Checks the options of a scheme or a model, which stand in `field`, and writes out their defaults. */
export function completeOptions(
  given: Record<string, unknown>,
  options: OptionDeclaration[],
  { field, owner, degree = 1 }: { field: string; owner: string; degree?: number },
): Record<string, OptionValue> {
  const stranger = Object.keys(given).find((key) => !options.some((option) => option.id === key));
  if (stranger !== undefined)
    throw new InputError(`${field}.${stranger.slice(0, limits.nameLength)}`, `is not an option of ${owner}`);
  return Object.fromEntries(
    options.map((option) => [
      option.id,
      optionValue(option, given[option.id], `${field}.${option.id}`, degree),
    ]),
  );
}

function optionValue(option: OptionDeclaration, given: unknown, field: string, degree: number): OptionValue {
  if ('choices' in option) {
    const values = option.choices.map(({ value }) => value);
    const value = values.find((candidate) => candidate === (given ?? option.default));
    if (value !== undefined) return value;
    throw new InputError(field, `must be ${values.map((choice) => JSON.stringify(choice)).join(' or ')}`);
  }
  if ('placeholder' in option) {
    const text = given ?? option.default;
    if (typeof text === 'string' && text.length > limits.formulaLength)
      throw new InputError(field, `must have at most ${grouped(limits.formulaLength)} characters`);
    if (typeof text === 'string' || typeof text === 'number') return String(text);
    throw new InputError(field, 'must be a formula or a number');
  }
  const value = given ?? option.default(degree);
  if (typeof value === 'number' && value >= option.min && value <= option.max) return value;
  throw new InputError(field, `must be a number from ${option.min} to ${option.max}`);
}
