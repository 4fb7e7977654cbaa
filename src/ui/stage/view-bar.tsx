import { Columns2, Grid3x3, Lock, LockOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/icon-button';
import { Popup } from '../controls/popup';
import { useShowsPatch, useTool } from '../inside/tool';
import { Prose } from '../maths/tex';
import { useShownModel } from '../state/runs';
import { setView, useView } from '../state/view';
import { MESH, useAvailableFields, useLock, useShownField } from './shown-field';

/** On a phone the tabs scroll sideways, and the chosen one must show. */
function keepInView(tab: HTMLElement | null): (() => void) | undefined {
  if (!tab) return;
  const tabs = tab.closest('.sideways')!;
  const observer = new ResizeObserver(() => {
    tabs.scrollLeft = tab.offsetLeft + (tab.offsetWidth - tabs.clientWidth) / 2;
  });
  observer.observe(tabs);
  return () => observer.disconnect();
}

export function ViewBar(): ReactNode {
  const { fields } = useShownModel();
  const available = useAvailableFields();
  const shown = useShownField();
  const tool = useTool();
  const showsPatch = useShowsPatch();
  const showsHat = useView((view) => view.patch === 'hat');
  const liftable = showsPatch ? showsHat : tool === 'draw' && shown?.kind === 'potential';
  const beside = useView((view) => view.beside);
  const partner = shown && available.find(({ id, repairs }) => id === shown.repairs || repairs === shown.id);
  const isPaired = tool === 'draw' && partner?.id === beside;
  const surface = useView((view) => view.surface) && liftable;
  const meshLines = useView((view) => view.meshLines);
  const lock = useLock();

  const tab = (id: string, label: string): ReactNode => (
    <button
      key={id}
      ref={id === (shown?.id ?? MESH) ? keepInView : undefined}
      type="button"
      aria-pressed={!showsPatch && id === (shown?.id ?? MESH)}
      onClick={() =>
        setView({
          field: id,
          ...(isPaired && { beside: null }),
          ...(showsPatch && { at: null, camera: null }),
        })
      }
    >
      {label}
    </button>
  );

  function lift(): void {
    if (showsPatch) return setView({ surface: true, patch: 'hat' });
    setView({ surface: true, tool: 'draw' });
    if (shown?.kind !== 'potential')
      setView({ field: available.find(({ kind }) => kind === 'potential')?.id ?? null });
  }

  return (
    <div className="view-bar">
      <div className="view-tabs sideways">
        <fieldset aria-label="What to show">
          {tab(MESH, 'Mesh')}
          {fields.map((field) => {
            const offered = available.find(({ id }) => id === field.id);
            if (offered) return tab(offered.id, offered.label);
            return field.isOptional ? null : (
              <Popup
                key={field.id}
                label={`Why there is no ${field.label.toLowerCase()} to show`}
                trigger={
                  <button type="button" aria-disabled title={field.help.replaceAll('$', '')}>
                    {field.label}
                  </button>
                }
              >
                <strong>Not in this run.</strong> <Prose text={field.help} />
              </Popup>
            );
          })}
        </fieldset>
      </div>
      <div className="view-options">
        {partner && !showsPatch && (
          <IconButton
            icon={Columns2}
            label={`Show the ${partner.label.toLowerCase()} beside it`}
            aria-pressed={isPaired}
            onClick={() => setView({ field: shown.id, beside: isPaired ? null : partner.id, tool: 'draw' })}
          />
        )}
        <IconButton
          icon={Grid3x3}
          label="Mesh lines"
          aria-pressed={meshLines}
          onClick={() => setView({ meshLines: !meshLines })}
        />
        <IconButton
          icon={lock ? Lock : LockOpen}
          label="One colour range for all steps"
          aria-pressed={lock}
          onClick={() => setView({ lock: !lock })}
        />
        <fieldset className="segments" aria-label="Dimension">
          <button type="button" aria-pressed={!surface} onClick={() => setView({ surface: false })}>
            2D
          </button>
          <button type="button" aria-pressed={surface} onClick={lift}>
            3D
          </button>
        </fieldset>
      </div>
    </div>
  );
}
