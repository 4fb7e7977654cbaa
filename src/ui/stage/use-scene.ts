import { usePainting } from '../inside/painting';
import { usePatchScene } from '../inside/patch-scene';
import { useWithReference } from '../inside/reference';
import { useTool } from '../inside/tool';
import { framesAt } from '../runs/frame-at';
import { usePosition } from '../state/playback';
import { useRun, useShownModel } from '../state/runs';
import { useView } from '../state/view';
import { keyOf, pictureOf } from './picture-of';
import type { Scene } from './scene';
import { useLock, useShownField } from './shown-field';

/** What the one large picture shows: the field of the step, as the tool in use changes it. */
export function useScene(): Scene {
  const view = useView();
  const tool = useTool();
  const { lines } = useShownModel();
  const position = usePosition();
  const computed = framesAt(
    useRun((run) => run.frames),
    position,
  );
  const frame = useWithReference(computed[position.index]);
  const frames = frame ? computed.with(position.index, frame) : computed;
  const lock = useLock();
  const wanted = useShownField();
  const field = frame && wanted && !(wanted.id in frame.fields) ? undefined : wanted;
  const refined = usePainting().cost.latest?.refined;
  const patch = usePatchScene();
  if (patch) return patch;

  // One cannot point at a surface.
  const picture = pictureOf(frames, position, field, {
    ...view,
    lock,
    surface: view.surface && tool === 'draw',
  });
  return {
    picture:
      refined && picture && picture.mesh === frame?.mesh ? { ...picture, marked: null, refined } : picture,
    label: field?.label ?? 'Mesh',
    symbol: field?.symbol,
    unit: field?.unit,
    key: frame ? keyOf(frame, field, lines, view.meshLines, Boolean(picture?.surface)) : [],
  };
}
