import { Redo2, Undo2 } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { create, useStore } from 'zustand';
import { modelOf } from '../../core/models/registry';
import { IconButton } from '../controls/icon-button';
import { DrawingLayer, type EdgeKind } from '../drawing/drawing-layer';
import { DrawingTools } from '../drawing/drawing-tools';
import { defaultDrawingSettings, type DrawingSettings } from '../drawing/settings';
import { conditionOf } from '../settings/condition-field';
import { EdgeForm } from '../settings/edge-form';
import { movesOneCorner, redrawn } from '../settings/redrawn';
import { useFault } from '../state/runs';
import { edit, travel, useScenario } from '../state/scenario';
import { setView } from '../state/view';

const MarkerLayer = lazy(() => import('../sites/marker-layer'));

const useDrawingSettings = create<DrawingSettings>(() => defaultDrawingSettings);

function setSettings(settings: DrawingSettings): void {
  useDrawingSettings.setState(settings);
  // One cannot draw on a surface.
  if (settings.tool !== 'select') setView({ surface: false });
}

export function Tools(): ReactNode {
  const canUndo = useStore(useScenario.temporal, ({ pastStates }) => pastStates.length > 0);
  const canRedo = useStore(useScenario.temporal, ({ futureStates }) => futureStates.length > 0);
  return (
    <DrawingTools settings={useDrawingSettings()} onChange={setSettings}>
      <IconButton
        icon={Undo2}
        label="Undo"
        shortcut="Ctrl+Z"
        disabled={!canUndo}
        onClick={() => travel('undo')}
      />
      <IconButton
        icon={Redo2}
        label="Redo"
        shortcut="Ctrl+Shift+Z"
        disabled={!canRedo}
        onClick={() => travel('redo')}
      />
    </DrawingTools>
  );
}

/** The scenario's domain, for editing. */
export function Drawing(): ReactNode {
  const { domain, model, time } = useScenario(({ scenario }) => scenario);
  const { boundaryKinds, sites } = modelOf(model.id);
  const settings = useDrawingSettings();
  function kindOf(part: string | null): EdgeKind {
    const [kind, formula] = conditionOf(model, part);
    const index = boundaryKinds.findIndex(({ id }) => id === kind);
    const { label, labelOfZero } = boundaryKinds[index];
    if (!labelOfZero) return { index, label };
    return formula.trim() === '0' ? { index, label: labelOfZero } : { index: boundaryKinds.length, label };
  }
  return (
    <>
      <DrawingLayer
        domain={domain}
        onChange={(drawn, { transient }) => {
          // A corner nudged by one key press after another is one step to undo.
          const burst = !transient && movesOneCorner(domain, drawn) ? 'corner' : undefined;
          edit((scenario) => redrawn(scenario, drawn), { transient, burst });
        }}
        settings={settings}
        onSettingsChange={setSettings}
        fault={useFault()?.place.point}
        kindOf={kindOf}
        renderCondition={(edges) => <EdgeForm edges={edges} />}
      />
      {/* It is mounted anew with each tool, so that it hears of a gesture before the tool does. */}
      <Suspense>
        {(sites || time) && <MarkerLayer key={settings.tool} movable={settings.tool === 'select'} />}
      </Suspense>
    </>
  );
}
