import { CircleHelp } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { IconButton } from '../controls/icon-button';
import { Popup } from '../controls/popup';
import { Prose } from '../maths/tex';
import { PROBE } from '../sites/markers';
import { PlaceButton } from '../sites/place-button';
import { useRun } from '../state/runs';
import { setView, useView } from '../state/view';
import { chosenPlots, historiesOf, ITERATES } from './histories';
import { HistoryPlot, type Plotted } from './history-plot';
import { Staircase, staircaseHelp } from './iterations';

const staircase = { id: ITERATES, label: 'Iterations of this step', help: staircaseHelp };

/** Two plots, each chosen from a list. `usual` stands in while the view names none. */
export function ChosenPlots({ runs, usual = null }: { runs: Plotted[]; usual?: string | null }): ReactNode {
  const [{ scenario, steps }] = runs;
  const offered = [...historiesOf(scenario, steps[0]), ...(steps[0].iterates ? [staircase] : [])];
  const ids = chosenPlots(
    useView(({ plot }) => plot) ?? usual,
    offered.map(({ id }) => id),
    scenario,
  );
  return ids.map((id, place) => {
    const { label, help } = offered.find((each) => each.id === id)!;
    return (
      <section key={place} className="stack convergence" aria-label={label}>
        <div className="plot-choice">
          <select
            aria-label={place === 0 ? 'First plot' : 'Second plot'}
            value={id}
            onChange={({ target }) => setView({ plot: ids.with(place, target.value).join('.') })}
          >
            {offered.map((each) => (
              <option key={each.id} value={each.id} disabled={each.id === ids[1 - place]}>
                {each.label}
              </option>
            ))}
          </select>
          <Popup label={`About “${label}”`} trigger={<IconButton icon={CircleHelp} label="What it shows" />}>
            <Prose text={`${help} Click the plot to go there.`} />
          </Popup>
        </div>
        {id === ITERATES ? <Staircase /> : <HistoryPlot runs={runs} id={id} />}
      </section>
    );
  });
}

/** The plots of the main run, while it is one in time. */
export default function TimePlots(): ReactNode {
  const scenario = useRun((run) => run.scenario);
  const steps = useRun((run) => run.steps);
  const runs = useMemo(() => scenario?.time && [{ scenario, steps }], [scenario, steps]);
  if (!runs) return null;
  return (
    <>
      <ChosenPlots runs={runs} />
      <div className="new-probe">
        <PlaceButton label={PROBE} help="Plot the solution at a point against time." />
      </div>
    </>
  );
}
