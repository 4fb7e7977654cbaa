import { TypedData, type Typed } from '../../data/typed-data';
import { apply, product, sum, valueOf, type Term } from '../../formula/algebra';
import { differentiate, gradientOf } from '../../formula/differentiate';
import { Formula } from '../../formula/formula';
import { InputError } from '../../input-error';
import type { Scenario } from '../../scenario';
import { Kirchhoff } from '../../soil/kirchhoff';
import { ExponentialLaw, PowerLaw, VanGenuchtenLaw, type SoilLaw } from '../../soil/laws';
import { compileEquation, type Equation } from '../diffusion/equation';

/** ∂s/∂t − ∇·(Kκ(s)(∇p + g)) = f − cs with s = S(p), compiled. Lists are by region. */
export interface RichardsEquation extends Equation {
  laws: SoilLaw[];
  potentials: Kirchhoff[];
  /** Whether the regions differ in their laws, so that Kirchhoff's potential jumps between them. */
  isLayered: boolean;
  gravity: [number, number];
  /** c. */
  uptake: number[];
  initial: Formula[];
  /**
   * What the rules for the source follow. A source that is derived jumps where the soil saturates, as the storage does.
   * Neither jump is followed: the guide then has the exact pressure, and the source that diffusion would derive.
   */
  guides: Formula[];
  /** The guides and the inflows. */
  loads: Formula[];
  /** All formulas that follow the time. */
  clocked: Formula[];
}

const LAWS: Record<string, (entry: number, alpha: number, shape: number) => SoilLaw> = {
  'van-genuchten': (entry, alpha, shape) => new VanGenuchtenLaw(entry, alpha, shape),
  'brooks-corey': (entry, alpha, shape) => new PowerLaw(entry, alpha, shape),
  cubic: (entry, alpha) => new PowerLaw(entry, alpha, 1 / 3, 3),
  exponential: (entry, alpha) => new ExponentialLaw(entry, alpha, 0),
};

/** A datum that is one number, or one vector, in each region. `objection` says what is wrong with a value. */
function constantsOf(data: Typed[], objection?: (value: number) => string | false): number[][] {
  return data.map(({ terms, field }) =>
    terms!.map((term) => {
      const value = valueOf(term);
      if (value === null)
        throw new InputError(field, 'must be a constant, which does not depend on x, y or t');
      const reason = objection?.(value);
      if (reason) throw new InputError(field, `${reason}, but is ${value}`);
      return value;
    }),
  );
}

/** Regions with the same numbers share one law. */
function lawsOf(typed: TypedData, id: string): Pick<RichardsEquation, 'laws' | 'potentials' | 'isLayered'> {
  const entries = constantsOf(typed.byRegion('entry')).flat();
  const alphas = constantsOf(typed.byRegion('alpha'), (alpha) => alpha <= 0 && 'must be positive').flat();
  const shapes = constantsOf(typed.byRegion('shape'), (shape) =>
    shape <= 0
      ? 'must be positive'
      : id === 'van-genuchten' && shape >= 1 && 'must be below 1 in van Genuchten’s law',
  ).flat();
  const known = new Map<string, [SoilLaw, Kirchhoff]>();
  const soils = entries.map((entry, region) => {
    const law = LAWS[id](entry, alphas[region], shapes[region]);
    const key = JSON.stringify(law);
    if (!known.has(key)) known.set(key, [law, new Kirchhoff(law)]);
    return known.get(key)!;
  });
  return {
    laws: soils.map(([law]) => law),
    potentials: soils.map(([, of]) => of),
    isLayered: known.size > 1,
  };
}

/** Puts Richards's flux and source in the place of those that diffusion derives from an exact solution. */
function rederive(equation: RichardsEquation, typed: TypedData, pressure: Term): void {
  const { laws, gravity, uptake, source, guides, terms, conditions } = equation;
  const exact = equation.exact!;
  const gradient = gradientOf(pressure);
  const compiled = (...terms: Term[]): Formula => new Formula(terms, 'model.exact');
  typed.byRegion('K').forEach((tensor, region) => {
    const [xx, xy = 0, yy = xx] = tensor.terms!;
    const { saturation, permeability } = laws[region].termsOf(pressure);
    const [x, y] = gradient.map((slope, d) => product(permeability, sum(slope, gravity[d])));
    const flux = [sum(product(xx, x), product(xy, y)), sum(product(xy, x), product(yy, y))];
    const parts = [
      differentiate(saturation, 't'),
      product(uptake[region], saturation),
      product(-1, differentiate(flux[0], 'x')),
      product(-1, differentiate(flux[1], 'y')),
    ];
    exact.state[region] = compiled(pressure, ...gradient, ...flux);
    exact.source[region] = compiled(sum(...parts), sum(...parts.map((part) => apply('abs', part))));
    if (source[region].field === 'model.exact') {
      source[region] = compiled(sum(...parts));
      guides[region] = compiled(terms[region].source, pressure);
    }
    for (const { [region]: condition } of conditions)
      if (condition.kind === 'neumann' && condition.formula.field === 'model.exact')
        condition.formula = compiled(...flux);
  });
}

export function compileRichards(scenario: Scenario): RichardsEquation {
  const typed = new TypedData(scenario);
  const [gravity] = constantsOf([typed.everywhere('g')]);
  const linear = compileEquation(scenario);
  const equation: RichardsEquation = {
    ...linear,
    ...lawsOf(typed, String(scenario.model.options!.law)),
    gravity: [gravity[0], gravity[1]],
    uptake: constantsOf(typed.byRegion('uptake'), (rate) => rate < 0 && 'must not be negative').flat(),
    initial: typed.byRegion('initial').map(({ terms, field }) => new Formula(terms ?? [typed.exact!], field)),
    guides: [...linear.source],
    loads: [],
    clocked: [],
  };
  const changing = equation.conductivity.find(({ isUnsteady }) => isUnsteady);
  if (changing) throw new InputError(changing.field, 'must not depend on the time');
  if (typed.exact) rederive(equation, typed, typed.exact);
  const { source, guides, conditions, exact } = equation;
  const inflows = conditions.flat().filter(({ kind }) => kind === 'neumann');
  equation.loads = [...guides, ...new Set(inflows.map(({ formula }) => formula))];
  equation.clocked = [
    ...new Set([...source, ...guides]),
    ...new Set(conditions.flat().map(({ formula }) => formula)),
    ...(exact ? [...exact.state, ...exact.source, ...exact.gradient] : []),
  ];
  return equation;
}
