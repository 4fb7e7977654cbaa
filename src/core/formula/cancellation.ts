import type { Term } from './algebra';
import { Program } from './program';

/** From a product of factors, as their sorted names, to its coefficient. */
type Polynomial = Map<string, number>;

/** Beyond this many products, a term is left as one factor. */
const MOST_PRODUCTS = 400;
/** So is one whose factors take more characters to name: repeated squaring doubles them. */
const LONGEST_PRODUCT = 400;

function add(to: Polynomial, factors: string, coefficient: number): void {
  const total = (to.get(factors) ?? 0) + coefficient;
  if (Math.abs(total) <= 8 * Number.EPSILON * Math.abs(coefficient)) to.delete(factors);
  else to.set(factors, total);
}

function multiply(a: Polynomial, b: Polynomial): Polynomial | null {
  if (a.size * b.size > MOST_PRODUCTS) return null;
  const result: Polynomial = new Map();
  for (const [left, c] of a)
    for (const [right, d] of b) {
      if (left.length + right.length > LONGEST_PRODUCT) return null;
      add(result, `${left} ${right}`.trim().split(' ').sort().join(' '), c * d);
    }
  return result;
}

/** Whether nothing is left of a term once it is multiplied out. Intervals cannot see that a − a is 0. */
export function cancels(term: Term): boolean {
  const { instructions, outputs } = new Program([term]);
  const expanded: Polynomial[] = [];
  instructions.forEach(({ operator, a, b, value }, k) => {
    const number = instructions[b].value;
    let result: Polynomial | null = null;
    if (operator === 'number') result = new Map(value === 0 ? [] : [['', value]]);
    else if (operator === 'multiply') result = multiply(expanded[a], expanded[b]);
    else if (operator === 'divide')
      result = multiply(expanded[a], new Map(Number.isNaN(number) ? [[`/${b}`, 1]] : [['', 1 / number]]));
    else if (operator === 'pow' && Number.isInteger(number) && number > 0 && number <= 12) {
      result = expanded[a];
      for (let power = 1; power < number && result; power++) result = multiply(result, expanded[a]);
    } else if (operator === 'add' || operator === 'subtract') {
      result = new Map(expanded[a]);
      for (const [factors, c] of expanded[b]) add(result, factors, operator === 'add' ? c : -c);
    }
    expanded.push(result ?? new Map([[String(k), 1]]));
  });
  return expanded[outputs[0]].size === 0;
}
