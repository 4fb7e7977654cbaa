import { InputError, type Place } from '../../input-error';
import { grouped, limits } from '../../limits';

/** The error for a mesh with too many vertices. `remedy` says why it has them, or what to do. */
export function tooManyVertices(field: string, remedy: string, place?: Place): InputError {
  const most = grouped(limits.unknowns);
  return new InputError(
    field,
    `the mesh would have more than ${most} vertices, the limit on unknowns: ${remedy}`,
    place,
  );
}
