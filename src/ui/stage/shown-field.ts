import type { Frame } from '../../core/frame';
import { inspectedFields, referenceField } from '../../core/inspect/obstacles';
import type { FieldDeclaration } from '../../core/models/declaration';
import type { Phase } from '../../scenario/view';
import { useHasReference } from '../inside/tool';
import { usePosition } from '../state/playback';
import { useInTime, useRun, useShownModel } from '../state/runs';
import { useView } from '../state/view';

/** In a view: no field, but the mesh alone. */
export const MESH = 'mesh';

/** Each phase is about the first declared field of a kind. */
const kindOfPhase: Record<Phase, FieldDeclaration['kind'] | null> = {
  solve: 'potential',
  estimate: 'density',
  mark: 'density',
  refine: null,
};

/** The declared fields that the run has; all usual ones while there is no frame to tell. */
export function useAvailableFields(): FieldDeclaration[] {
  const frame = useRun(({ frames }): Frame | null | undefined => frames.at(-1));
  const hasReference = useHasReference();
  return useShownModel().fields.flatMap((field) => {
    if (hasReference && field.id === inspectedFields.error) return [referenceField];
    return (frame ? field.id in frame.fields : !field.isOptional) ? [field] : [];
  });
}

/** The field that the view asks for, or else the one that the phase is about. Undefined for the mesh alone. */
export function useShownField(): FieldDeclaration | undefined {
  const fields = useAvailableFields();
  const chosen = useView(({ field }) => field);
  const { phase } = usePosition();
  if (chosen === MESH) return undefined;
  return fields.find(({ id }) => id === chosen) ?? fields.find(({ kind }) => kind === kindOfPhase[phase]);
}

/** Whether all steps share a colour range. In time a potential does so unasked, or it would not be seen to rise and fall. */
export function useLock(): boolean {
  const isInTime = useInTime();
  const kind = useShownField()?.kind;
  return useView(({ lock }) => lock) ?? (isInTime && kind === 'potential');
}
