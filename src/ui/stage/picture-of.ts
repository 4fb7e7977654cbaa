import type { PiecewisePolynomial } from '../../core/fem/piecewise-polynomial';
import type { FieldDeclaration } from '../../core/models/declaration';
import type { View } from '../../scenario/view';
import type { Picture, Range } from '../../view/picture';
import { fieldRange, joinRanges } from '../../view/range';
import type { Position } from '../playback/position';
import type { Run } from '../runs/runner';

const ranges = new WeakMap<PiecewisePolynomial, Range>();

/** One colour range for a field in all of these frames, which may come from several runs. */
function rangeAcross(frames: Run['frames'], { id, kind }: FieldDeclaration): Range {
  return joinRanges(
    frames.flatMap((frame) => {
      const values = frame?.fields[id];
      if (!frame || !values) return [];
      if (!ranges.has(values)) ranges.set(values, fieldRange({ values, kind }, frame.mesh));
      return [ranges.get(values)!];
    }),
  );
}

/** What to draw at a place of a run. Null while that frame is not there. */
export function pictureOf(
  frames: Run['frames'],
  { index, phase }: Position,
  field: FieldDeclaration | undefined,
  { surface, meshLines, lock }: Pick<View, 'surface' | 'meshLines' | 'lock'>,
): Picture | null {
  const frame = frames[index];
  if (!frame) return null;
  const values = field && frame.fields[field.id];
  return {
    mesh: frame.mesh,
    field: values && { values, kind: field.kind },
    range: values && lock ? rangeAcross(frames, field) : null,
    surface,
    meshLines,
    marked: phase === 'mark' || phase === 'refine' ? frame.marked?.triangles : null,
    refined: phase === 'refine' ? frames[index + 1]?.mesh : null,
  };
}
