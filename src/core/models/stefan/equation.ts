import type { Conditions } from '../../data/boundary';
import { TypedData } from '../../data/typed-data';
import { apply, constant, difference, sum, type Term } from '../../formula/algebra';
import { differentiate, gradientOf } from '../../formula/differentiate';
import { Formula } from '../../formula/formula';
import type { Scenario } from '../../scenario';
import { Law } from './law';

/** ∂u/∂t − Δβ(u) = f, compiled. Lists are by region. The conditions are on the temperature β(u). */
export interface StefanEquation {
  /** β, not regularized. */
  law: Law;
  source: Formula[];
  initial: Formula[];
  conditions: Conditions;
  /** The formulas of the conditions, by kind. */
  temperatures: Formula[];
  inflows: Formula[];
  /** K = 1, for the parts that are shared with diffusion. */
  conductivity: Formula[];
  /** The enthalpy. */
  exact: Formula | null;
}

/** Phase by phase: what the front itself releases or takes up is left to the exact solution to get right. */
function derive(u: Term, latent: number): { temperature: Term; flux: Term[]; source: Term } {
  const inWater = apply('if', apply('less', u, latent), 0, difference(u, latent));
  const temperature = apply('if', apply('less', u, 0), u, inWater);
  const flux = gradientOf(temperature);
  const terms = [differentiate(u, 't'), differentiate(flux[0], 'x'), differentiate(flux[1], 'y')];
  const size = sum(...terms.map((term) => apply('abs', term)));
  return { temperature, flux, source: apply('chop', difference(terms[0], sum(terms[1], terms[2])), size) };
}

export function compileStefan(scenario: Scenario): StefanEquation {
  const typed = new TypedData(scenario);
  const { exact } = typed;
  const law = new Law(scenario.model.options!.latent as number);
  const derived = exact && derive(exact, law.latent);
  const byRegion = (id: string, otherwise?: Term | null): Formula[] =>
    typed.byRegion(id).map(({ terms, field }) => new Formula(terms ?? [otherwise!], field));
  const source = byRegion('f', derived?.source);
  const parts = typed.byPart().map(({ kind, terms, field }) => {
    if (kind !== 'dirichlet') return { kind, formula: new Formula(terms ?? derived!.flux, field) };
    const value = terms?.[0] ?? derived!.temperature;
    return { kind, formula: new Formula([value, ...gradientOf(value)], field) };
  });
  const ofKind = (wanted: string): Formula[] =>
    parts.filter(({ kind }) => kind === wanted).map(({ formula }) => formula);
  const unit = new Formula([1, 0, 1].map(constant), 'model');
  return {
    law,
    source,
    initial: byRegion('initial', exact),
    conditions: parts.map((condition) => source.map(() => condition)),
    temperatures: ofKind('dirichlet'),
    inflows: ofKind('neumann'),
    conductivity: source.map(() => unit),
    exact: exact && new Formula([exact], 'model.exact'),
  };
}
