import type { Conditions } from '../../data/boundary';
import { TypedData, type Typed } from '../../data/typed-data';
import { apply, constant, product, sum, type Term } from '../../formula/algebra';
import { differentiate, gradientOf } from '../../formula/differentiate';
import { Formula } from '../../formula/formula';
import { InputError } from '../../input-error';
import type { Scenario } from '../../scenario';
import { Laws } from './laws';

/** ∂u/∂t − ∇·q(u) = f − m(u⁺) f_out with q(u) = m(u) K∇(p(u) + Ψ), compiled. Lists are by region. */
export interface Equation {
  laws: Laws;
  potential: Formula;
  /** Kxx, Kxy, Kyy. */
  conductivity: Formula[];
  /** Kxx, Kxy, Kyy and the two components of K∇Ψ. */
  medium: Formula[];
  injection: Formula[];
  extraction: Formula[];
  initial: Formula[];
  conditions: Conditions;
  /** q of the exact solution. */
  exactFlux: Formula[] | null;
}

const times = ([xx, xy, yy]: Term[], [x, y]: Term[]): Term[] => [
  sum(product(xx, x), product(xy, y)),
  sum(product(xy, x), product(yy, y)),
];

function steady(formula: Formula): Formula {
  if (formula.isUnsteady) throw new InputError(formula.field, 'must not depend on time');
  return formula;
}

export function compileFokkerPlanck(scenario: Scenario): Equation {
  const typed = new TypedData(scenario);
  const { exact } = typed;
  const { terms: potential, field } = typed.everywhere('potential');
  const tensors = typed.byRegion('K').map((tensor) => {
    const [xx, xy = constant(0), yy = xx] = tensor.terms!;
    return steadyTensor([xx, xy, yy], tensor.field);
  });
  const extraction = typed.byRegion('extraction');
  const derived =
    exact &&
    tensors.map(({ terms }, region) =>
      derive(typed, exact, terms, potential![0], extraction[region].terms![0]),
    );
  const compiled = (data: Typed[], otherwise: (region: number) => Term[]): Formula[] =>
    data.map((datum, region) => new Formula(datum.terms ?? otherwise(region), datum.field));
  return {
    laws: new Laws(typed),
    potential: steady(new Formula(potential!, field)),
    conductivity: tensors.map(({ formula }) => formula),
    medium: tensors.map(
      ({ terms }) => new Formula([...terms, ...times(terms, gradientOf(potential![0]))], field),
    ),
    injection: compiled(typed.byRegion('f'), (region) => [derived![region].injection]),
    extraction: compiled(extraction, () => []),
    initial: compiled(typed.byRegion('initial'), () => [exact!]),
    conditions: typed.byPart().map((part) =>
      compiled(
        tensors.map(() => part),
        (region) => (part.kind === 'dirichlet' ? [exact!] : derived![region].flux),
      ).map((formula) => ({ kind: part.kind, formula })),
    ),
    exactFlux: derived && derived.map(({ flux }) => new Formula(flux, 'model.exact')),
  };
}

const steadyTensor = (terms: Term[], field: string): { terms: Term[]; formula: Formula } => ({
  terms,
  formula: steady(new Formula(terms, field)),
});

/** The flux of u, and the injection that it asks for. Where u = 0 the formulas may give 0 · ∞, and both vanish. */
function derive(
  typed: TypedData,
  u: Term,
  tensor: Term[],
  potential: Term,
  extraction: Term,
): { flux: Term[]; injection: Term } {
  const [m, p] = ['mobility', 'pressure'].map((id) => typed.everywhere(id, { name: 'u', term: u }).terms![0]);
  const flux = times(tensor, gradientOf(sum(p, potential))).map((component) => product(m, component));
  const parts = [
    differentiate(u, 't'),
    product(-1, differentiate(flux[0], 'x')),
    product(-1, differentiate(flux[1], 'y')),
    product(m, extraction),
  ];
  const size = sum(...parts.map((part) => apply('abs', part)));
  const whereWet = (term: Term): Term => apply('if', apply('less', 0, u), term, 0);
  return { flux: flux.map(whereWet), injection: whereWet(apply('chop', sum(...parts), size)) };
}
