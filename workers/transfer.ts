// How values and errors cross between the page and a worker. Both sides import this.
import { transferHandlers } from 'comlink';
import { InputError } from '../src/core/input-error';

/** The distinct buffers of the typed arrays anywhere in a value. */
export function buffersOf(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) found.add(value.buffer as ArrayBuffer);
  else if (typeof value === 'object' && value !== null)
    for (const member of Object.values(value)) buffersOf(member, found);
  return found;
}

/** By itself comlink keeps only an error's message, and the page needs the field and the place too. */
export function carryInputErrors(): void {
  const plain = transferHandlers.get('throw')!;
  transferHandlers.set('throw', {
    canHandle: plain.canHandle,
    serialize(thrown) {
      const { value } = thrown as { value: unknown };
      if (!(value instanceof InputError)) return plain.serialize(thrown);
      return [{ input: [value.field, value.reason, value.place] }, []];
    },
    deserialize(sent) {
      const { input } = sent as { input?: ConstructorParameters<typeof InputError> };
      if (input) throw new InputError(...input);
      return plain.deserialize(sent);
    },
  });
}
