import { apply, constant, difference, product, quotient, square, sum, valueOf, type Term } from './algebra';
import { bottomUp } from './expression';

/** The classical derivative, branch by branch: a jump or a kink adds nothing. */
export function differentiate(term: Term, name: 'x' | 'y' | 't'): Term {
  const derivative = bottomUp((node: Term, [da, db, dc]: Term[]): Term => {
    if (node.kind !== 'call') return constant(node.kind === 'name' && node.name === name ? 1 : 0);
    const [a, b] = node.operands;
    switch (node.operator) {
      case 'add':
      case 'subtract':
        return apply(node.operator, da, db);
      case 'multiply':
        return sum(product(da, b), product(a, db));
      case 'divide':
        return quotient(difference(da, product(node, db)), b);
      case 'pow':
        return valueOf(db) === 0
          ? product(b, apply('pow', a, difference(b, 1)), da)
          : product(node, sum(product(db, apply('log', a)), quotient(product(b, da), a)));
      case 'sqrt':
        return quotient(da, product(2, node));
      case 'exp':
        return product(node, da);
      case 'log':
        return quotient(da, a);
      case 'sin':
        return product(apply('cos', a), da);
      case 'cos':
        return product(-1, apply('sin', a), da);
      case 'asin':
        return quotient(da, apply('sqrt', difference(1, square(a))));
      case 'atan':
        return quotient(da, sum(1, square(a)));
      case 'sinh':
        return product(apply('sqrt', sum(1, square(node))), da);
      case 'tanh':
        return product(difference(1, square(node)), da);
      case 'abs':
        return product(apply('if', apply('less', a, 0), -1, 1), da);
      case 'atan2':
      case 'angle':
        return quotient(difference(product(b, da), product(a, db)), sum(square(a), square(b)));
      case 'if':
        return apply('if', a, db, dc);
      case 'chop':
        return da;
      case 'floor':
      case 'less':
      case 'equal':
        return constant(0);
    }
  });
  return derivative(term);
}

export const gradientOf = (term: Term): [Term, Term] => [differentiate(term, 'x'), differentiate(term, 'y')];
