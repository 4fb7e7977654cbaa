import { TypedData } from '../../data/typed-data';
import { apply, constant, product, sum, valueOf, type Term } from '../../formula/algebra';
import { cancels } from '../../formula/cancellation';
import { differentiate } from '../../formula/differentiate';
import { Formula } from '../../formula/formula';
import type { Scenario } from '../../scenario';
import { compileEquation, type Equation, type LowerOrderTerms } from '../diffusion/equation';

/** Xu = ∇·(wu) + ru = w·∇u + cu in one region, compiled. */
export interface Transport extends LowerOrderTerms {
  /** The two components of w. */
  flow: Formula;
  /** μ = r + ½∇·w, and ∇·w. */
  rates: Formula;
  /** w, then c. */
  operator: Formula;
  /** w, c, then f. */
  withSource: Formula;
  /** w, then ½∇·w. */
  skew: Formula;
  /** Those, then the exact solution, if there is one. */
  skewWithExact: Formula | null;
}

export interface ConvectionEquation extends Equation {
  /** By region. */
  transport: Transport[];
}

export function compileConvection(scenario: Scenario): ConvectionEquation {
  const typed = new TypedData(scenario);
  const reactions = typed.byRegion('r');
  const parts = typed.byRegion('w').map(({ terms, field }, region) => {
    const velocity = terms!;
    const [r] = reactions[region].terms!;
    const divergence = divergenceOf(velocity);
    const half = product(0.5, divergence);
    const reaction = apply('chop', sum(r, half), sum(apply('abs', r), apply('abs', half)));
    const flow = new Formula(velocity, field);
    // Where a value that is not finite must have come from.
    const culprit = valueOf(r) !== null ? field : flow.constants ? reactions[region].field : 'model.data';
    const growth = sum(r, divergence);
    const rates = new Formula([reaction, divergence], culprit);
    rates.enclosure.isTight = true;
    return {
      velocity,
      growth,
      reaction,
      flow,
      rates,
      operator: new Formula([...velocity, growth], culprit),
      skew: new Formula([...velocity, half], field),
      skewWithExact: typed.exact && new Formula([...velocity, half, typed.exact], 'model.exact'),
    };
  });
  const equation = compileEquation(scenario, parts);
  const transport = parts.map((part, region) => ({
    ...part,
    withSource: new Formula([...part.velocity, part.growth, equation.terms[region].source], 'model.data'),
  }));
  return { ...equation, transport };
}

function divergenceOf([alongX, alongY]: Term[]): Term {
  const divergence = sum(differentiate(alongX, 'x'), differentiate(alongY, 'y'));
  return cancels(divergence) ? constant(0) : divergence;
}
