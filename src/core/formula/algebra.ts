// Terms: formulas in x, y and t over a few primitive operators. Building one folds its constants.
import type { Expression } from './expression';

export const primitives = {
  add: (a: number, b: number): number => a + b,
  subtract: (a: number, b: number): number => a - b,
  multiply: (a: number, b: number): number => a * b,
  divide: (a: number, b: number): number => a / b,
  pow: Math.pow,
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: Math.log,
  sin: Math.sin,
  cos: Math.cos,
  asin: Math.asin,
  atan: Math.atan,
  sinh: Math.sinh,
  tanh: Math.tanh,
  abs: Math.abs,
  floor: Math.floor,
  atan2: Math.atan2,
  /** The polar angle in [0, 2π). */
  angle: (y: number, x: number): number => (y < 0 ? 2 * Math.PI : 0) + Math.atan2(y + 0, x + 0),
  less: (a: number, b: number): number => (a < b ? 1 : a >= b ? 0 : NaN),
  equal: (a: number, b: number): number => (a === b ? 1 : 0),
  if: (condition: number, a: number, b: number): number => (condition === 0 ? b : condition ? a : NaN),
  /** A sum of terms of this size, or zero if nothing but their round-off is left of it. */
  chop: (sum: number, size: number): number => (Math.abs(sum) <= 1e-12 * size ? 0 : sum),
} satisfies Record<string, (a: number, b: number, c: number) => number>;

export type Primitive = keyof typeof primitives;
export type Term = Expression<Primitive>;

export const constant = (value: number): Term => ({ kind: 'number', value });
export const variable = (name: 'x' | 'y' | 't'): Term => ({ kind: 'name', name });
export const valueOf = (term: Term): number | null => (term.kind === 'number' ? term.value : null);

export function apply(operator: Primitive, ...given: (Term | number)[]): Term {
  const operands = given.map((operand) => (typeof operand === 'number' ? constant(operand) : operand));
  const values = operands.map(valueOf);
  const [a, b, c] = operands;
  const [first, second, third] = values;
  if (!values.includes(null)) return constant(primitives[operator](first!, second!, third!));
  switch (operator) {
    case 'add':
      if (first === 0 || second === 0) return first === 0 ? b : a;
      break;
    case 'subtract':
      if (second === 0) return a;
      break;
    case 'multiply':
      if (first === 0 || second === 0) return constant(0);
      if (first === 1 || second === 1) return first === 1 ? b : a;
      break;
    case 'divide':
    case 'chop':
      if (first === 0 || (operator === 'divide' && second === 1)) return a;
      break;
    case 'pow':
      if (second === 0 || second === 1) return second === 0 ? constant(1) : a;
      break;
    case 'if':
      if (first !== null && !Number.isNaN(first)) return first === 0 ? c : b;
      if (second !== null && second === third) return b;
  }
  return { kind: 'call', operator, operands };
}

type Operand = Term | number;
export const sum = (...terms: Operand[]): Term =>
  terms.reduce<Term>((a, b) => apply('add', a, b), constant(0));
export const product = (...factors: Operand[]): Term =>
  factors.reduce<Term>((a, b) => apply('multiply', a, b), constant(1));
export const difference = (a: Operand, b: Operand): Term => apply('subtract', a, b);
export const quotient = (a: Operand, b: Operand): Term => apply('divide', a, b);
export const square = (a: Operand): Term => apply('pow', a, 2);
