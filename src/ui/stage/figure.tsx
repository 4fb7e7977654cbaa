import { useEffect, type ReactNode } from 'react';
import { Tex } from '../maths/tex';
import { useTheme } from '../state/appearance';
import { usePosition } from '../state/playback';
import { mainRunner, useRun } from '../state/runs';
import { useScenario } from '../state/scenario';
import { setView, useView } from '../state/view';
import { Viewport } from '../viewport/viewport';
import { Drawing, Tools } from './drawing';
import { figureHandle } from './figure-handle';
import { pictureOf } from './picture-of';
import { ProbeMarks } from './probe-marks';
import { useShownField } from './shown-field';

/** The picture of the step shown, with the drawing on it. It is loaded apart, so that the numbers need not wait for it. */
export default function Figure(): ReactNode {
  const view = useView();
  const frames = useRun((run) => run.frames);
  const domain = useScenario(({ scenario }) => scenario.domain);
  const position = usePosition();
  const field = useShownField();
  const dropped = frames[position.index] === null;
  useEffect(() => mainRunner.show(position.index), [position.index, dropped]);
  return (
    <>
      <div className="stage-tools">
        <Tools />
      </div>
      <Viewport
        picture={pictureOf(frames, position, field, view)}
        domain={domain}
        label={field?.label ?? 'Mesh'}
        symbol={field?.symbol && <Tex tex={field.symbol} />}
        camera={view.camera}
        onCameraChange={(camera) => setView({ camera })}
        theme={useTheme()}
        lineScale={view.present ? 2 : 1}
        ref={figureHandle}
      >
        <ProbeMarks />
        <Drawing />
      </Viewport>
      {dropped && <p className="stage-waiting">Computing this step again…</p>}
    </>
  );
}
