/** A formula as a tree. Equal subtrees may be one object, so walks over it remember what they have seen. */
export type Expression<Operator extends string = string> =
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string }
  | { kind: 'call'; operator: Operator; operands: Expression<Operator>[] };

/** The names that every formula may use. */
export const builtInNames = ['x', 'y', 't', 'r', 'theta', 'pi', 'e'];

/** The functions that may be typed, each with its least and greatest number of arguments. */
export const arities = new Map<string, [number, number]>([
  ...'sin cos tan cot asin acos atan sinh cosh tanh exp log log10 sqrt abs sign floor ceil'
    .split(' ')
    .map((name): [string, [number, number]] => [name, [1, 1]]),
  ...'atan2 pow mod hypot'.split(' ').map((name): [string, [number, number]] => [name, [2, 2]]),
  ['min', [2, 20]],
  ['max', [2, 20]],
]);

/**
 * A function of expressions, from its value at a node given those at the operands. It visits a shared subtree once,
 * and keeps a stack of its own, since derivatives may be nested deeper than calls can be.
 */
export function bottomUp<Operator extends string, Result>(
  visit: (node: Expression<Operator>, operands: Result[]) => Result,
): (root: Expression<Operator>) => Result {
  const results = new Map<Expression<Operator>, Result>();
  return (root) => {
    const pending = [root];
    while (pending.length > 0) {
      const node = pending.at(-1)!;
      const operands = node.kind === 'call' ? node.operands : [];
      const unknown = operands.find((operand) => !results.has(operand));
      if (unknown) pending.push(unknown);
      else if (!results.has(pending.pop()!))
        results.set(
          node,
          visit(
            node,
            operands.map((operand) => results.get(operand)!),
          ),
        );
    }
    return results.get(root)!;
  };
}
