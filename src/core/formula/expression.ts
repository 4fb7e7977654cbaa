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

/** A recursive function of expressions that visits a shared subtree once. */
export function memoized<Node extends object, Result>(visit: (node: Node) => Result): (node: Node) => Result {
  const seen = new Map<Node, Result>();
  return (node) => {
    if (!seen.has(node)) seen.set(node, visit(node));
    return seen.get(node)!;
  };
}
