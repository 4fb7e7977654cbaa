import { create, parseDependencies, type MathNode } from 'mathjs/number';
import { InputError } from '../input-error';
import { grouped, limits } from '../limits';
import { arities, builtInNames, type Expression } from './expression';
import { tokenize, type Token } from './spelling';

/** Setting it up takes a while, and many scenarios have only numbers. */
let parse: ((text: string) => MathNode) | undefined;

/** The fields of the parser's nodes that a tokenized formula can give rise to. */
interface ParsedNode {
  type: string;
  value: number;
  name: string;
  fn: string | { name: string };
  args: ParsedNode[];
  content: ParsedNode;
  condition: ParsedNode;
  trueExpr: ParsedNode;
  falseExpr: ParsedNode;
  conditionals: string[];
  params: ParsedNode[];
}

/** The tree of a formula as it was typed. Its operators are `if`, the parser's own names, and those of `arities`. */
export function parseFormula(text: string, field: string, parameterNames: string[] = []): Expression {
  const whole: [number, number] = [0, text.length];
  const fail = (reason: string, span = whole): never => {
    throw new InputError(field, reason, { span });
  };
  if (text.length > limits.formulaLength)
    fail(`a formula may have at most ${grouped(limits.formulaLength)} characters`);
  const names = [...builtInNames, ...parameterNames];
  const tokens = tokenize(text, field, names);
  if (tokens.length === 0) fail('the formula is empty');
  if (tokens.length === 1 && /^\d/.test(tokens[0].text))
    return { kind: 'number', value: Number(tokens[0].text) };
  parse ??= create({ parseDependencies }).parse;
  const tooDeep = `a formula may be nested at most ${limits.formulaDepth} deep; each sign in a long sum counts as a level`;
  let operations = 0;

  function convert(node: ParsedNode, depth: number): Expression {
    if (depth > limits.formulaDepth) fail(tooDeep);
    // The middle of a < b < c is written out twice, so nested chains double at each level.
    if (++operations > limits.operations)
      fail(`takes more than the limit of ${grouped(limits.operations)} operations`);
    const call = (operator: string, operands: ParsedNode[], levels = 1): Expression => ({
      kind: 'call',
      operator,
      operands: operands.map((operand) => convert(operand, depth + levels)),
    });
    switch (node.type) {
      case 'ConstantNode':
        return { kind: 'number', value: node.value };
      case 'SymbolNode':
        return {
          kind: 'name',
          name: names[Number(node.name.slice(1))] ?? fail(`"${node.name}" needs something on each side`),
        };
      case 'ParenthesisNode':
        return convert(node.content, depth + 1);
      case 'OperatorNode':
        return node.fn === 'unaryPlus'
          ? convert(node.args[0], depth + 1)
          : call(node.fn as string, node.args);
      case 'ConditionalNode':
        return call('if', [node.condition, node.trueExpr, node.falseExpr]);
      case 'RelationalNode':
        return node.conditionals
          .map((relation, i) => call(relation, node.params.slice(i, i + 2), node.conditionals.length))
          .reduce((left, right) => ({ kind: 'call', operator: 'and', operands: [left, right] }));
      case 'FunctionNode': {
        const { name } = node.fn as { name: string };
        const [least, most] = arities.get(name) ?? fail('an operator is missing');
        if (node.args.length >= least && node.args.length <= most) return call(name, node.args);
        const count =
          least === 1 ? 'one argument' : least === most ? 'two arguments' : `${least} to ${most} arguments`;
        return fail(`${name} takes ${count}`, tokens.find((token) => token.text === name)?.span);
      }
      default:
        return fail(
          'a condition is written as in x < 1 ? 2 : 3',
          tokens.find((token) => token.text === ':')?.span,
        );
    }
  }

  let tree: MathNode;
  try {
    tree = parse(tokens.map((token) => token.text).join(' '));
  } catch (error) {
    // A full stack is a RangeError, or in Firefox an InternalError.
    if (/^(Range|Internal)Error$/.test((error as Error).name)) fail(tooDeep);
    const token = tokenAt(tokens, (error as { char?: number }).char ?? Infinity);
    if (!token) return fail('the formula ends too early', tokens.at(-1)!.span);
    return fail(`"${text.slice(...token.span)}" is out of place here`, token.span);
  }
  return convert(tree as unknown as ParsedNode, 0);
}

/** The token at a position, counted from 1, of the tokens joined by spaces. */
function tokenAt(tokens: Token[], position: number): Token | undefined {
  let end = -1;
  return tokens.find((token) => position <= (end += token.text.length + 1));
}
