import { InputError } from '../input-error';
import type { Scenario } from '../scenario';
import { convection } from './convection/declaration';
import type { ModelDeclaration, Norm } from './declaration';
import { diffusion } from './diffusion/declaration';
import { heat } from './heat/declaration';
import { transport } from './transport/declaration';
import { richards } from './richards/declaration';
import { stefan } from './stefan/declaration';
import { fokkerPlanck } from './fokker-planck/declaration';
import { monodomain } from './monodomain/declaration';
import { membranes } from './membranes/declaration';
import { twoPhase } from './two-phase/declaration';
import { groundwater } from './groundwater/declaration';

export const models: ModelDeclaration[] = [
  diffusion,
  convection,
  heat,
  transport,
  richards,
  stefan,
  fokkerPlanck,
  monodomain,
  membranes,
  twoPhase,
  groundwater,
];

/** The entry with this id, or a refusal that lists the ids there are. */
export function pick<Entry extends { id: string }>(entries: Entry[], id: string, field: string): Entry {
  const entry = entries.find((candidate) => candidate.id === id);
  if (entry) return entry;
  throw new InputError(
    field,
    `"${id}" is not available here; choose from ${entries.map((e) => e.id).join(', ')}`,
  );
}

export const modelOf = (id: string): ModelDeclaration => pick(models, id, 'model.id');

/** The quantity that a scenario's estimate and error are about. */
export function normOf({ model, estimator }: Scenario): Norm {
  const { estimators, norm } = modelOf(model.id);
  return pick(estimators, estimator.id, 'estimator.id').norm ?? norm;
}
