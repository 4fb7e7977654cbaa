import { InputError } from '../core/input-error';
import { boxOf } from '../core/mesh/generate/plane';
import type { Box, DatumDeclaration, ModelDeclaration } from '../core/models/declaration';
import { pick } from '../core/models/registry';
import {
  FROM_EXACT,
  type BoundaryCondition,
  type Datum,
  type Domain,
  type ModelSettings,
} from '../core/scenario';
import { completeOptions } from './complete-options';
import type { CheckedScenario } from './shape';

/** Checks the model's data against its declaration and the domain's names, and writes out its defaults. */
export function completeModel(
  typed: CheckedScenario['model'],
  model: ModelDeclaration,
  domain: Domain,
): ModelSettings {
  const exact = typed.exact === undefined || typed.exact === null ? null : String(typed.exact);

  function checkDerivation(datum: Datum, derivable: boolean, field: string): void {
    if (![datum].flat().includes(FROM_EXACT)) return;
    if (!derivable) throw new InputError(field, 'cannot be derived from the exact solution; give a formula');
    if (exact === null)
      throw new InputError(field, 'needs a formula, as there is no exact solution to derive it from');
  }

  function checkData(data: Record<string, Datum>, field: string, among = model.data): Record<string, Datum> {
    for (const [id, datum] of Object.entries(data)) {
      const declared = pick(among, id, `${field}.${id}`);
      checkShapeOf(datum, declared, `${field}.${id}`);
      checkDerivation(datum, declared.derivable, `${field}.${id}`);
    }
    return data;
  }

  function checkCondition(condition: BoundaryCondition, field: string): void {
    const [kind, ...others] = Object.keys(condition);
    if (kind === undefined || others.length > 0) {
      const kinds = model.boundaryKinds.map(({ id }) => id).join(', ');
      throw new InputError(field, `needs exactly one of ${kinds}`);
    }
    pick(model.boundaryKinds, kind, `${field}.${kind}`);
    checkDerivation(condition[kind], true, `${field}.${kind}`);
  }

  const defaults = model.data.map((datum) => [
    datum.id,
    exact !== null && datum.derivable ? FROM_EXACT : datum.default,
  ]);
  const given = typed.data ?? (exact === null ? exampleOn(domain, model) : undefined);
  const data = checkData({ ...Object.fromEntries(defaults), ...given }, 'model.data');

  const regions = typed.regions ?? {};
  for (const [name, own] of Object.entries(regions)) {
    requireName(domain.regions, name, `model.regions.${name}`, 'region');
    checkData(own, `model.regions.${name}`);
  }

  const boundary = {
    default: { [model.boundaryKinds[0].id]: exact === null ? '0' : FROM_EXACT },
    ...typed.boundary,
  };
  for (const [name, condition] of Object.entries(boundary)) {
    if (name !== 'default') requireName(domain.parts, name, `model.boundary.${name}`, 'boundary part');
    checkCondition(condition, `model.boundary.${name}`);
  }

  const options = completeOptions(typed.options ?? {}, model.options ?? [], {
    field: 'model.options',
    owner: model.id,
  });
  const sites = (typed.sites ?? []).map(({ kind, at, data: own }, i) => {
    if (!model.sites) throw new InputError('model.sites', `the model ${model.id} has nothing to place`);
    const declared = pick(model.sites, kind, `model.sites[${i}].kind`).data;
    const all = { ...Object.fromEntries(declared.map((datum) => [datum.id, datum.default])), ...own };
    return { kind, at, data: checkData(all, `model.sites[${i}].data`, declared) };
  });
  return {
    id: model.id,
    data,
    regions,
    boundary,
    exact,
    ...(model.options && { options }),
    ...(model.sites && { sites }),
  };
}

/** A drawing without a finite extent, which is refused when it is meshed, counts as a unit square. */
export function extentsOf({ outer }: Domain): Box {
  const [x, y, right, top] = boxOf(outer);
  const [width, height] = [right - x, top - y].map((extent) =>
    extent > 0 && extent < Infinity ? extent : 1,
  );
  return { x, y, width, height };
}

function exampleOn(domain: Domain, model: ModelDeclaration): Record<string, Datum> | undefined {
  const { width, height } = extentsOf(domain);
  return model.example?.(Math.max(width, height), domain.interval !== undefined);
}

function checkShapeOf(datum: Datum, { shape }: DatumDeclaration, field: string): void {
  const length = Array.isArray(datum) ? datum.length : null;
  if (shape === 'scalar' && length !== null) throw new InputError(field, 'must be one formula');
  if (shape === 'vector' && length !== 2) throw new InputError(field, 'must be two formulas [x, y]');
  if (shape === 'tensor' && length !== null && length !== 3) {
    throw new InputError(field, 'must be one formula, or three: [xx, xy, yy]');
  }
}

function requireName(named: { name: string }[], name: string, field: string, what: string): void {
  if (!named.some((entry) => entry.name === name)) {
    throw new InputError(field, `the domain has no ${what} named "${name}"`);
  }
}
