import type { Labelled } from '../../core/models/declaration';
import type { ModelSettings } from '../../core/scenario';

/** Whether the model's options give a datum, an option or a kind of site anything to do. */
export const isInUse = ({ when = {} }: Labelled, { options = {} }: ModelSettings): boolean =>
  Object.entries(when).every(([id, values]) => values.includes(options[id]));
