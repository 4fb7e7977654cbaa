import { InputError } from '../input-error';
import type { Scenario } from '../scenario';
import {
  apply,
  constant,
  difference,
  primitives,
  product,
  quotient,
  square,
  sum,
  valueOf,
  variable,
  type Primitive,
  type Term,
} from './algebra';
import { bottomUp, builtInNames, type Expression } from './expression';
import { parseFormula } from './parse';
import { Program } from './program';
import { requireModestSize } from './size';
import { isReserved } from './spelling';

/** What a material law is a function of, and the term to put in for it. */
export interface Argument {
  name: string;
  term: Term;
}

/** Turns typed text into a term, with the parameters put in. A law may depend on its argument alone. */
export type Scope = (text: string, field: string, argument?: Argument) => Term;

const [x, y] = [variable('x'), variable('y')];
const hypot = (a: Term, b: Term): Term => apply('sqrt', sum(square(a), square(b)));
const not = (a: Term): Term => apply('if', a, 0, 1);
const less = (a: Term, b: Term): Term => apply('less', a, b);
const euler = constant(Math.E);

function power(base: Term, exponent: Term): Term {
  if (base === euler) return apply('exp', exponent);
  const value = valueOf(exponent);
  // r² is smooth at the origin, which the square of a root would hide.
  const isEvenPowerOfRoot =
    base.kind === 'call' && base.operator === 'sqrt' && value !== null && value % 2 === 0;
  return isEvenPowerOfRoot ? apply('pow', base.operands[0], value / 2) : apply('pow', base, exponent);
}

/** The typed operators that are not primitive. */
const definitions: Record<string, (...operands: Term[]) => Term> = {
  pow: power,
  hypot,
  not,
  unaryMinus: (a) => product(-1, a),
  tan: (a) => quotient(apply('sin', a), apply('cos', a)),
  cot: (a) => quotient(apply('cos', a), apply('sin', a)),
  acos: (a) => difference(Math.PI / 2, apply('asin', a)),
  cosh: (a) => quotient(sum(apply('exp', a), apply('exp', product(-1, a))), 2),
  log10: (a) => quotient(apply('log', a), Math.LN10),
  ceil: (a) => product(-1, apply('floor', product(-1, a))),
  mod: (a, b) => difference(a, product(b, apply('floor', quotient(a, b)))),
  sign: (a) => difference(less(constant(0), a), less(a, constant(0))),
  min: (...all) => all.reduce((a, b) => apply('if', less(a, b), a, b)),
  max: (...all) => all.reduce((a, b) => apply('if', less(a, b), b, a)),
  smaller: less,
  larger: (a, b) => less(b, a),
  smallerEq: (a, b) => not(less(b, a)),
  largerEq: (a, b) => not(less(a, b)),
  unequal: (a, b) => not(apply('equal', a, b)),
  and: (a, b) => apply('if', a, apply('if', b, 1, 0), 0),
  or: (a, b) => apply('if', a, 1, apply('if', b, 1, 0)),
};

export function scopeOf(parameters: Scenario['parameters']): Scope {
  const names = Object.keys(parameters);
  const known = new Map<string, Term>(
    Object.entries({
      x,
      y,
      t: variable('t'),
      r: hypot(x, y),
      theta: apply('angle', y, x),
      pi: constant(Math.PI),
      e: euler,
    }),
  );
  const pending = new Set<string>();

  function lookUp(name: string): Term {
    const field = `parameters.${name}`;
    if (!known.has(name)) {
      if (pending.has(name)) throw new InputError(field, 'is defined in terms of itself');
      pending.add(name);
      const value = parameters[name];
      known.set(name, typeof value === 'number' ? constant(value) : scope(value, field));
    }
    return known.get(name)!;
  }

  function lookUpInLaw(name: string, field: string, argument: Argument): Term {
    if (name === argument.name) return argument.term;
    if (valueOf(lookUp(name)) !== null) return lookUp(name);
    throw new InputError(
      field,
      `is a function of ${argument.name} alone, but "${name}" varies in space or time`,
    );
  }

  function scope(text: string, field: string, argument?: Argument): Term {
    const lower = bottomUp((expression: Expression, operands: Term[]): Term => {
      if (expression.kind === 'number') return expression;
      if (expression.kind === 'name')
        return argument ? lookUpInLaw(expression.name, field, argument) : lookUp(expression.name);
      const { operator } = expression;
      if (operator in definitions) return definitions[operator](...operands);
      if (operator in primitives) return apply(operator as Primitive, ...operands);
      throw new Error(`no definition of ${operator}`);
    });
    const term = lower(parseFormula(text, field, argument ? [argument.name, ...names] : names));
    requireModestSize(new Program([term]).instructions, field, 'with its parameters put in');
    const value = valueOf(term);
    if (value !== null && !Number.isFinite(value)) {
      throw new InputError(field, `gives ${value}, not a finite number`, { span: [0, text.length] });
    }
    return term;
  }

  for (const name of names) {
    const field = `parameters.${name}`;
    if (!/^\p{L}[\p{L}\d_]*$/u.test(name))
      throw new InputError(field, 'a name is a letter, then letters, digits or _');
    if (builtInNames.includes(name) || isReserved(name))
      throw new InputError(field, 'this name already has a meaning');
  }
  names.forEach(lookUp);
  return scope;
}
