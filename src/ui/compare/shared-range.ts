import type { FieldDeclaration } from '../../core/models/declaration';
import type { View } from '../../scenario/view';
import type { Picture } from '../../view/picture';
import { joinRanges } from '../../view/range';
import { clamp, type Position } from '../playback/position';
import type { Run } from '../runs/runner';
import { pictureOf } from '../stage/picture-of';

/** For each run a picture of each field. Fields of one kind have one colour range, across all the runs. */
export function picturesOf(
  runs: { frames: Run['frames']; index: number }[],
  fields: (FieldDeclaration | undefined)[],
  phase: Position['phase'],
  view: View,
): (Picture | null)[][] {
  const pictures = runs.map(({ frames, index }) => {
    // The last time step may have marks too: those of its attempts.
    const position = frames[index]?.step.time ? { index, phase } : clamp({ index, phase }, frames.length);
    // With the lock, a picture's range spans all the frames that it is given.
    const spanned = view.lock ? frames : frames.map((frame, at) => (at === index ? frame : null));
    return fields.map((field) => {
      const picture = pictureOf(frames, position, field, view);
      return (
        picture && { ...picture, range: pictureOf(spanned, position, field, { ...view, lock: true })?.range }
      );
    });
  });
  const rangeOf = (kind: FieldDeclaration['kind']): Picture['range'] =>
    joinRanges(pictures.flat().flatMap((one) => (one?.field?.kind === kind && one.range ? [one.range] : [])));
  return pictures.map((row) =>
    row.map((one) => (one?.field ? { ...one, range: rangeOf(one.field.kind) } : one)),
  );
}
