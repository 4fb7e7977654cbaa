import { X } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { modelOf } from '../../core/models/registry';
import { Checkbox } from '../controls/checkbox';
import { IconButton } from '../controls/icon-button';
import { Term } from '../controls/term';
import { useWithReference } from '../inside/reference';
import type { Position } from '../playback/position';
import { framesAt } from '../runs/frame-at';
import { Tools } from '../stage/drawing';
import { keyOf } from '../stage/picture-of';
import { MESH, useAvailableFields, useLock, useShownField } from '../stage/shown-field';
import { Surround } from '../stage/surround';
import { usePosition } from '../state/playback';
import { setView, useView } from '../state/view';
import './compare.css';
import { useComparison } from './comparison';
import { Pane } from './pane';
import { RunHeading } from './run-heading';
import { picturesOf } from './shared-range';
import { useCompared, type Compared } from './use-compared';

const matchings = {
  unknowns: {
    label: 'Matched by the nearest number of unknowns',
    help: 'The runs solve one problem, so they are compared at about equal cost. Playback steps through the chosen run, and each other run shows its step with the nearest number of unknowns.',
  },
  time: {
    label: 'Matched by time',
    help: 'Playback follows the chosen run, and each other run shows its step that holds the same time, or its last.',
  },
  step: {
    label: 'Matched by step',
    help: 'The runs solve different problems, keep their mesh, or have the same meshes. Each shows the same step as the chosen run, or its last.',
  },
};

/** In place of the one picture: several runs, or two fields, or both, side by side. */
export default function Panes(): ReactNode {
  const view = useView();
  const { runs, chosen, matching } = useCompared();
  const { faults, drawTogether } = useComparison();
  const position = usePosition();
  const lock = useLock();
  const first = useShownField();
  const second = [...useAvailableFields(), ...modelOf(chosen.scenario.model.id).fields].find(
    ({ id }) => id === view.beside,
  );
  const fields = second || view.beside === MESH ? [first, second] : [first];
  // Only the chosen run is looked into.
  const placeOf = ({ index, isChosen }: Compared): Position =>
    isChosen ? position : { index, phase: 'solve' };
  const shown = runs.map((compared) => framesAt(compared.run.frames, placeOf(compared)));
  const measured = useWithReference(shown[chosen.place][chosen.index]);
  const sources = runs.map(({ place, index, isChosen }) => ({
    frames: isChosen && measured ? shown[place].with(index, measured) : shown[place],
    index,
  }));
  const pictures = picturesOf(sources, fields, position.phase, { ...view, lock });
  const several = runs.length > 1;
  const names = fields.map((field) => field?.label ?? 'Mesh');

  const keyEntries = runs.flatMap(({ place, index, run }) => {
    const frame = shown[place][index];
    if (!frame || !run.scenario) return [];
    const { lines } = modelOf(run.scenario.model.id);
    return pictures[place].flatMap((picture, i) =>
      keyOf(frame, picture?.field ? fields[i] : undefined, lines, view.meshLines, view.surface),
    );
  });

  const remarks = (
    <div className="surround-remarks">
      {several && <Term {...matchings[matching]} />}
      {several && (
        <div className="draw-together">
          <Checkbox
            checked={drawTogether}
            onChange={(checked) => useComparison.setState({ drawTogether: checked })}
          >
            Draw on all
          </Checkbox>
        </div>
      )}
      {fields.length > 1 && (
        <p className="check">
          {names[0]} beside {names[1].toLowerCase()}
          <IconButton icon={X} label="Show one field only" onClick={() => setView({ beside: null })} />
        </p>
      )}
    </div>
  );

  return (
    <Surround tools={<Tools />} keyEntries={keyEntries} remarks={remarks}>
      {(docks) => (
        <div className="panes">
          {faults.length > 0 && (
            <p className="mistake" role="alert">
              {faults.join(' ')}
            </p>
          )}
          <div className="panes-grid" data-runs={runs.length} data-fields={fields.length}>
            {runs.map((compared) => {
              const { place, letter, label, colour, isChosen, run } = compared;
              return (
                <section
                  key={place}
                  className="pane"
                  aria-label={several ? `Run ${letter}` : undefined}
                  aria-busy={run.status === 'running'}
                  data-chosen={several && isChosen}
                  style={{ '--run': colour } as CSSProperties}
                >
                  {several && <RunHeading compared={compared} runs={runs} />}
                  <div className="pane-pictures">
                    {fields.map((field, i) => (
                      <Pane
                        key={i}
                        compared={compared}
                        position={placeOf(compared)}
                        field={field}
                        picture={pictures[place][i]}
                        order={place * fields.length + i}
                        name={several ? `${letter}: ${label}` : names[i]}
                        docks={isChosen && i === 0 ? docks : null}
                      />
                    ))}
                  </div>
                </section>
              );
            })}
          </div>
        </div>
      )}
    </Surround>
  );
}
