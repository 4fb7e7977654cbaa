import { InputError } from '../input-error';
import { grouped, limits } from '../limits';
import type { Instruction } from './program';

/** Refuses a program that is too long to run on a mesh, or too deep for the stack. `when` says what made it so. */
export function requireModestSize(instructions: Instruction[], field: string, when: string): void {
  if (instructions.length > limits.operations)
    throw new InputError(
      field,
      `takes more than the limit of ${grouped(limits.operations)} operations, ${when}`,
    );
  const depths: number[] = [];
  for (const { a, b, c } of instructions) {
    const depth = 1 + Math.max(depths[a] ?? 0, depths[b] ?? 0, depths[c] ?? 0);
    depths.push(depth);
    if (depth > limits.expandedDepth)
      throw new InputError(
        field,
        `is nested deeper than the limit of ${grouped(limits.expandedDepth)}, ${when}`,
      );
  }
}
