import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';
import { sameData } from '../../view/arrays';
import { Fold } from '../controls/fold';
import { useAvailableFields, useShownField } from '../stage/shown-field';
import { useOtherRuns } from '../state/runs';
import { useScenario } from '../state/scenario';
import { setView, useView } from '../state/view';
import './compare.css';
import { addRun, chooseRun, keepChosenOnly, MOST_RUNS } from './comparison';
import { offersFor } from './offers';

interface Action {
  label: string;
  act(): void;
}

/** A longer list is folded away. */
const SHORT = 5;

function Group({ title, actions }: { title: string; actions: Action[] }): ReactNode {
  if (actions.length === 0) return null;
  const buttons = actions.map(({ label, act }) => (
    <Popover.Close key={label} className="button" onClick={act}>
      {label}
    </Popover.Close>
  ));
  return actions.length > SHORT ? (
    <Fold title={title}>
      <div className="offers">{buttons}</div>
    </Fold>
  ) : (
    <fieldset className="offers">
      <legend className="remark">{title}</legend>
      {buttons}
    </fieldset>
  );
}

/** Each repair beside what it repairs, and the shown field beside any other. */
function useFieldPairs(): Action[] {
  const fields = useAvailableFields();
  const shown = useShownField();
  const pairs = [
    ...fields.flatMap((raw) => fields.filter(({ repairs }) => repairs === raw.id).map((one) => [raw, one])),
    ...fields.flatMap((one) => (shown && one !== shown && one.repairs !== shown.id ? [[shown, one]] : [])),
  ];
  return pairs.map(([first, second]) => ({
    label: `${first.label} and ${second.label.toLowerCase()}`,
    act: () => setView({ field: first.id, beside: second.id, tool: 'draw' }),
  }));
}

export default function CompareMenu(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const others = useOtherRuns();
  const isSplit = useView(({ compare, beside }) => compare !== null || beside !== null);
  const isShown = (offered: object): boolean =>
    others.some((other) =>
      sameData({ ...other.scenario, title: scenario.title, note: scenario.note }, offered),
    );
  function copy(): void {
    addRun({ ...scenario });
    chooseRun(others.length + 1);
  }
  function leave(): void {
    keepChosenOnly();
    setView({ beside: null });
  }
  return (
    <div className="stack compare-menu">
      {others.length + 1 < MOST_RUNS ? (
        <>
          {Object.entries(offersFor(scenario)).map(([title, offers]) => (
            <Group
              key={title}
              title={title}
              actions={offers
                .filter((offer) => !isShown(offer.scenario))
                .map((offer) => ({ label: offer.label, act: () => addRun(offer.scenario) }))}
            />
          ))}
          <Group title="Anything else" actions={[{ label: 'A copy to edit', act: copy }]} />
        </>
      ) : (
        <p>{MOST_RUNS} runs are the most. Remove one to add another.</p>
      )}
      <Group title="Two fields of one run" actions={useFieldPairs()} />
      <Group title="Back to one picture" actions={isSplit ? [{ label: 'Stop comparing', act: leave }] : []} />
    </div>
  );
}
