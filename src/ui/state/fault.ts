import { InputError, type Place } from '../../core/input-error';
import { isOutOfMemory, OUT_OF_MEMORY } from '../../core/out-of-memory';

export interface Fault {
  /** Where in the scenario, such as `model.data.f`. Null where the fault is ours and not the input's. */
  field: string | null;
  reason: string;
  place: Place;
}

export function faultOf(error: unknown): Fault {
  if (error instanceof InputError) return { field: error.field, reason: error.reason, place: error.place };
  const message = error instanceof Error ? error.message : String(error);
  return { field: null, reason: isOutOfMemory(error) ? OUT_OF_MEMORY : message, place: {} };
}

/** Whether the fault lies in this field or in a part of it. */
export function liesIn(fault: Fault | null, field: string): boolean {
  return Boolean(fault?.field?.startsWith(field) && /^$|^[.[]/.test(fault.field.slice(field.length)));
}

/** A reason may open with the name of a function or a variable, whose case must stay. */
export const asSentence = (reason: string): string =>
  reason
    .replace(
      /^(?:an?|the|this|there|it|its|must|is|has|needs|cannot)\b/,
      (word) => word[0].toUpperCase() + word.slice(1),
    )
    .replace(/(?<![.?!])$/, '.');
