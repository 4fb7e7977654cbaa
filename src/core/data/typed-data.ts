// From a scenario's text to terms, by region and by boundary part.
import type { Term } from '../formula/algebra';
import { scopeOf, type Argument, type Scope } from '../formula/scope';
import { InputError } from '../input-error';
import { FROM_EXACT, type Scenario } from '../scenario';

/** A datum as terms, with the field it was typed in. The terms are null where it is to be derived. */
export interface Typed {
  terms: Term[] | null;
  field: string;
}

const own = <Value>(record: Record<string, Value>, name: string | undefined): Value | undefined =>
  name !== undefined && Object.hasOwn(record, name) ? record[name] : undefined;

export class TypedData {
  readonly exact: Term | null;
  private readonly scenario: Scenario;
  private readonly scope: Scope;

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    this.scope = scopeOf(scenario.parameters);
    this.exact = scenario.model.exact === null ? null : this.scope(scenario.model.exact, 'model.exact');
  }

  /** In the order of a mesh's region tags. */
  byRegion(id: string): Typed[] {
    const { domain, model } = this.scenario;
    return [undefined, ...domain.regions.map(({ name }) => name)].map((name) => {
      const datum = own(model.regions, name)?.[id];
      return datum === undefined
        ? this.read(model.data[id], `model.data.${id}`)
        : this.read(datum, `model.regions.${name}.${id}`);
    });
  }

  /** A datum that regions may not change. With an argument, it is a material law. */
  everywhere(id: string, argument?: Argument): Typed {
    const { data, regions } = this.scenario.model;
    for (const [name, changed] of Object.entries(regions))
      if (id in changed)
        throw new InputError(`model.regions.${name}.${id}`, 'must be the same in all regions');
    return this.read(data[id], `model.data.${id}`, argument);
  }

  /** In the order of `model.sites`. */
  bySite(id: string): Typed[] {
    const { sites = [] } = this.scenario.model;
    return sites.map(({ data }, i) => this.read(data[id], `model.sites[${i}].data.${id}`));
  }

  /** In the order of a mesh's side tags. */
  byPart(): (Typed & { kind: string })[] {
    const { domain, model } = this.scenario;
    return ['default', ...domain.parts.map(({ name }) => name)].map((part) => {
      const name = own(model.boundary, part) ? part : 'default';
      const [[kind, text]] = Object.entries(model.boundary[name]);
      return { kind, ...this.read(text, `model.boundary.${name}.${kind}`) };
    });
  }

  private read(datum: string | string[], field: string, argument?: Argument): Typed {
    if (datum === FROM_EXACT) return { terms: null, field: 'model.exact' };
    const terms = Array.isArray(datum)
      ? datum.map((text, i) => this.scope(text, `${field}[${i}]`, argument))
      : [this.scope(datum, field, argument)];
    return { terms, field };
  }
}
