import { PenLine } from 'lucide-react';
import type { ReactNode } from 'react';
import { CutLayer } from '../inside/cut-layer';
import { ElementLayer } from '../inside/element-layer';
import { MarkLayer } from '../inside/mark-layer';
import { usePainting } from '../inside/painting';
import { PatchLayer } from '../inside/patch-layer';
import { useTool } from '../inside/tool';
import { plural } from '../maths/numbers';
import { frameAt } from '../runs/frame-at';
import { useRecall } from '../runs/use-recall';
import { useTheme } from '../state/appearance';
import { usePosition } from '../state/playback';
import { mainRunner, useRun, useShownModel } from '../state/runs';
import { useScenario } from '../state/scenario';
import { setView, useView } from '../state/view';
import { Viewport } from '../viewport/viewport';
import { Drawing, Tools } from './drawing';
import { FieldSymbol } from './field-symbol';
import { figureHandle } from './figure-handle';
import { ProbeMarks } from './probe-marks';
import { recallRemark } from './recall-remark';
import { Surround } from './surround';
import { useScene } from './use-scene';

const layers = { patch: PatchLayer, element: ElementLayer, cut: CutLayer, mark: MarkLayer };

/** The picture of the step shown, with the drawing or a tool on it. It is loaded apart, so that the numbers need not wait for it. */
export default function Figure(): ReactNode {
  const camera = useView((view) => view.camera);
  const present = useView((view) => view.present);
  const domain = useScenario(({ scenario }) => scenario.domain);
  const position = usePosition();
  const frame = useRun(({ frames }) => frameAt(frames, position));
  const { lengthUnit } = useShownModel();
  const scene = useScene();
  const tool = useTool();
  const Layer = tool === 'draw' ? null : layers[tool];
  const { painted, refine } = usePainting();
  const theme = useTheme();
  const isRecalled = useRecall(mainRunner, position);
  const remark = useRun((run) => isRecalled && recallRemark(run, position.index));
  const tools = (
    <>
      {Layer ? (
        <button type="button" className="button" onClick={() => setView({ tool: 'draw', surface: false })}>
          <PenLine size={15} aria-hidden /> Back to drawing
        </button>
      ) : (
        <Tools />
      )}
      {painted.length > 0 && (
        <button type="button" className="button primary" disabled={!refine} onClick={refine}>
          Refine {plural(painted.length, 'triangle')}
        </button>
      )}
    </>
  );
  return (
    <Surround tools={tools} keyEntries={scene.key}>
      {(docks) => (
        <>
          <Viewport
            picture={scene.picture}
            domain={domain}
            label={scene.label}
            symbol={scene.symbol && <FieldSymbol symbol={scene.symbol} unit={scene.unit} />}
            lengthUnit={lengthUnit}
            camera={camera ?? scene.camera ?? null}
            onCameraChange={(moved) => setView({ camera: moved })}
            docks={docks}
            theme={theme}
            lineScale={present ? 2 : 1}
            ref={figureHandle}
          >
            <ProbeMarks />
            {Layer ? frame && <Layer mesh={frame.mesh} /> : <Drawing />}
          </Viewport>
          {remark && <p className="stage-waiting">{remark}</p>}
        </>
      )}
    </Surround>
  );
}
