import type { Expression } from './expression';

const tex = String.raw;
const greek =
  'alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega';

// How tightly each form binds.
const [LOGIC, RELATION, SUM, PRODUCT, FRACTION, POWER, ATOM] = [0, 1, 2, 3, 4, 5, 6];

const infix: Record<string, [string, number]> = {
  or: [tex`\text{ or }`, LOGIC],
  and: [tex`\text{ and }`, LOGIC],
  smaller: ['<', RELATION],
  larger: ['>', RELATION],
  smallerEq: [tex`\le `, RELATION],
  largerEq: [tex`\ge `, RELATION],
  equal: ['=', RELATION],
  unequal: [tex`\ne `, RELATION],
  add: ['+', SUM],
  subtract: ['-', SUM],
};

const fences: Record<string, [string, string]> = {
  sqrt: [tex`\sqrt{`, '}'],
  abs: [tex`\left|`, tex`\right|`],
  floor: [tex`\left\lfloor `, tex`\right\rfloor `],
  ceil: [tex`\left\lceil `, tex`\right\rceil `],
};

const printedNames: Record<string, string> = {
  log: 'ln',
  log10: 'log_{10}',
  asin: 'arcsin',
  acos: 'arccos',
  atan: 'arctan',
};

/** A parsed formula in TeX, with the parentheses that show how it was understood. */
export const toTex = (expression: Expression): string => typeset(expression)[0];

export function nameToTex(name: string): string {
  const [, stem, index] = /^(.+?)_?(\d+|(?<=_).+)?$/u.exec(name)!;
  const upright = (word: string): string => tex`\mathit{${word.replaceAll('_', tex`\_`)}}`;
  const letter = greek.split(' ').includes(stem)
    ? `\\${stem} `
    : /^\p{L}$/u.test(stem)
      ? stem
      : upright(stem);
  return index ? `{${letter}_{${/^\d+$/.test(index) ? index : upright(index)}}}` : letter;
}

function atLeast(binding: number, expression: Expression): string {
  const [text, own] = typeset(expression);
  return own >= binding ? text : tex`\left(${text}\right)`;
}

function typeset(expression: Expression): [string, number] {
  if (expression.kind === 'name') return [nameToTex(expression.name), ATOM];
  if (expression.kind === 'number') {
    const [digits, exponent] = String(expression.value).split('e');
    if (!exponent) return [digits, ATOM];
    return [tex`${digits === '1' ? '' : tex`${digits}\cdot `}10^{${Number(exponent)}}`, PRODUCT];
  }
  const { operator, operands } = expression;
  const [a, b] = operands;
  if (operator in infix) {
    const [symbol, binding] = infix[operator];
    return [atLeast(binding === SUM ? SUM : binding + 1, a) + symbol + atLeast(binding + 1, b), binding];
  }
  if (operator in fences) return [fences[operator][0] + toTex(a) + fences[operator][1], ATOM];
  switch (operator) {
    case 'multiply': {
      const right = atLeast(PRODUCT, b);
      const isNegated = a.kind === 'call' && a.operator === 'unaryMinus';
      const left = isNegated ? toTex(a) : atLeast(PRODUCT, a);
      return [left + (/^(\d|\\frac)/.test(right) ? tex`\cdot ` : tex`\,`) + right, isNegated ? SUM : PRODUCT];
    }
    case 'divide':
      return [tex`\frac{${toTex(a)}}{${toTex(b)}}`, FRACTION];
    case 'pow':
      return [`${atLeast(ATOM, a)}^{${toTex(b)}}`, POWER];
    case 'unaryMinus':
      return [`-${atLeast(PRODUCT, a)}`, SUM];
    case 'not':
      return [tex`\text{not }${atLeast(SUM, a)}`, RELATION];
    case 'if':
      return [tex`\begin{cases}${cases(expression)}\end{cases}`, RELATION];
    default: {
      const name = printedNames[operator] ?? operator;
      return [tex`\operatorname{${name}}\!\left(${operands.map(toTex).join(',')}\right)`, POWER];
    }
  }
}

function cases(expression: Expression): string {
  if (expression.kind !== 'call' || expression.operator !== 'if')
    return tex`${toTex(expression)}&\text{otherwise}`;
  const [condition, then, otherwise] = expression.operands;
  return tex`${toTex(then)}&${toTex(condition)}\\ ${cases(otherwise)}`;
}
