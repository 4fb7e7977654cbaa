// A chord is not the curve, so a piece of one material reaches a little into the other. A formula that switches on
// the interface must not switch there: each material gets its own branch, continued across the curve.
import { apply, constant, product, variable, type Term } from '../formula/algebra';
import { Formula } from '../formula/formula';
import { Program } from '../formula/program';
import type { Point } from '../scenario';
import { INSIDE, MATERIALS, OUTSIDE } from './interface';
import type { Survey } from './survey';

/** The one value that a term has at all of these points, or NaN. */
function commonValue(program: Program, points: Point[]): number {
  const [x, y] = [0, 1].map((d) => points.map((point) => point[d]));
  const [values] = program.evaluate(x, y, points.length);
  return points.every((_, i) => values[i] === values[0]) ? values[0] : NaN;
}

/** By material, the values of a term that is one constant inside and another outside; otherwise null. */
function switchOf(term: Term, { beside, spread }: Survey): number[] | null {
  if (beside[INSIDE].length === 0) return null;
  const program = new Program([term]);
  const values = beside.map((points) => commonValue(program, points));
  const isSwitch =
    values[INSIDE] !== values[OUTSIDE] &&
    MATERIALS.every((i) => !Number.isNaN(values[i]) && commonValue(program, spread[i]) === values[i]);
  return isSwitch ? values : null;
}

/** The terms of a formula as they are in one material. `survey` is called only if there is a condition among them. */
export function branchTerms(formula: Formula, material: number, survey: () => Survey): Term[] {
  const [whole, branch]: Term[][] = [[], []];
  for (const { operator, a, b, c, value } of formula.instructions) {
    if (operator === 'number' || operator === 'x' || operator === 'y' || operator === 't') {
      whole.push(operator === 'number' ? constant(value) : variable(operator));
      branch.push(whole.at(-1)!);
      continue;
    }
    // Operands that an operator does not have repeat its first.
    const from = (terms: Term[]): Term => apply(operator, terms[a], terms[b], terms[c]);
    whole.push(from(whole));
    const isAbs = operator === 'abs';
    const condition = isAbs ? apply('less', whole[a], 0) : whole.at(-1)!;
    const values = isAbs || operator === 'less' || operator === 'if' ? switchOf(condition, survey()) : null;
    if (!values) branch.push(from(branch));
    else branch.push(isAbs ? product(1 - 2 * values[material], branch[a]) : constant(values[material]));
  }
  return formula.outputs.map((register) => branch[register]);
}

export const branchOf = (formula: Formula, material: number, survey: () => Survey): Formula =>
  new Formula(branchTerms(formula, material, survey), formula.field);
