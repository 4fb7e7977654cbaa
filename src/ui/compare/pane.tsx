import type { ReactNode } from 'react';
import type { FieldDeclaration } from '../../core/models/declaration';
import { modelOf } from '../../core/models/registry';
import type { Picture } from '../../view/picture';
import { summaryOf } from '../files/summary';
import type { Position } from '../playback/position';
import { useRecall } from '../runs/use-recall';
import { Drawing } from '../stage/drawing';
import { FieldSymbol } from '../stage/field-symbol';
import { ProbeMarks } from '../stage/probe-marks';
import { recallRemark } from '../stage/recall-remark';
import { useTheme } from '../state/appearance';
import { setView, useView } from '../state/view';
import type { Docks } from '../viewport/props';
import { Viewport, type ViewportHandle } from '../viewport/viewport';
import { paneHandles } from './pane-handles';
import type { Compared } from './use-compared';

interface PaneProps {
  compared: Compared;
  position: Position;
  field: FieldDeclaration | undefined;
  picture: Picture | null;
  /** Its place among all the pictures. */
  order: number;
  /** What a painted copy is called. */
  name: string;
  /** The one picture that can be drawn on has them. */
  docks: Docks | null;
}

/** One picture of one run. All of them share the view's camera. */
export function Pane({ compared, position, field, picture, order, name, docks }: PaneProps): ReactNode {
  const { scenario, runner, run, index } = compared;
  const camera = useView((view) => view.camera);
  const present = useView((view) => view.present);
  const dropped = useRecall(runner, position);
  const lacking = field && picture && !picture.field;

  function register(handle: ViewportHandle | null): () => void {
    if (handle && picture && run.scenario) {
      const heading = [name, ...summaryOf(run.scenario, run.steps[index], index)];
      paneHandles.set(order, { ...handle, heading, isReady: true });
    } else if (handle && dropped) paneHandles.set(order, { ...handle, heading: [], isReady: false });
    return () => void paneHandles.delete(order);
  }

  return (
    <div className="pane-picture" data-stale={run.fault !== null}>
      <Viewport
        picture={picture}
        domain={scenario.domain}
        label={lacking || !field ? 'Mesh' : field.label}
        symbol={field?.symbol && !lacking && <FieldSymbol symbol={field.symbol} unit={field.unit} />}
        lengthUnit={modelOf(scenario.model.id).lengthUnit}
        camera={camera}
        onCameraChange={(moved) => setView({ camera: moved })}
        docks={docks}
        theme={useTheme()}
        lineScale={present ? 1.5 : 1}
        ref={register}
      >
        {docks && <ProbeMarks />}
        {docks && <Drawing />}
      </Viewport>
      {lacking && <p className="pane-remark">This run has no {field.label.toLowerCase()}.</p>}
      {dropped && <p className="pane-remark">{recallRemark(run, index)}</p>}
    </div>
  );
}
