import type { ReactNode } from 'react';
import { modelOf } from '../../core/models/registry';
import type { TimeSettings as Settings } from '../../core/scenario';
import { withTime, withUnsteadiness } from '../../scenario/edit';
import { Choice } from '../controls/choice';
import { Fold } from '../controls/fold';
import { NumberRow } from '../controls/number-row';
import type { Meaning } from '../controls/term';
import { edit, useScenario } from '../state/scenario';

const meanings: Record<keyof Settings, Meaning> = {
  end: { label: 'End time', symbol: 'T', help: 'The run goes from $t=0$ to this time.' },
  step: {
    label: 'Time step',
    symbol: '\\tau',
    help: 'The length of the first step. Later ones are halved and doubled as the estimate asks, unless the marking is “None”.',
  },
  shortest: {
    label: 'Shortest step',
    help: 'No step is halved below this length, neither for its error nor because its iteration diverges.',
  },
  longest: { label: 'Longest step', help: 'No step is doubled beyond this length.' },
  levels: { label: 'Most levels', help: 'The most bisections between a triangle and the first mesh.' },
  coarsening: {
    label: 'Coarsening',
    help: 'Triangles merge where $\\eta_K$ is below this share of an equal part of what the step is allowed. With 0 they never do.',
  },
};

const kinds = [
  { value: true, label: 'Unsteady', help: 'It starts from its initial value, and is solved step by step.' },
  {
    value: false,
    label: 'Steady',
    help: 'Nothing changes with time, and the mesh is refined solve by solve.',
  },
];

export default function TimeSettings(): ReactNode {
  const declared = modelOf(useScenario(({ scenario }) => scenario.model.id)).time;
  const time = useScenario(({ scenario }) => scenario.time);
  const isFixed = useScenario(({ scenario }) => scenario.adapt.marking === 'none');
  const mayDiverge = useScenario(({ scenario }) => scenario.nonlinear !== undefined);
  const row = (id: keyof Settings): ReactNode =>
    time && (
      <NumberRow
        of={{ ...meanings[id], unit: id === 'levels' || id === 'coarsening' ? undefined : declared?.unit }}
        field={`time.${id}`}
        kind={id === 'levels' ? 'count' : 'positive'}
        value={time[id]}
        onChange={(value) => edit((scenario) => withTime(scenario, { [id]: value }), { burst: id })}
      />
    );
  return (
    <>
      {declared?.mayBeSteady && (
        <Choice
          of={{ label: 'Time', help: 'Whether the problem depends on time.' }}
          value={time !== undefined}
          choices={kinds}
          onChange={(isUnsteady) => edit((scenario) => withUnsteadiness(scenario, isUnsteady))}
        />
      )}
      {row('end')}
      {row('step')}
      {time && (!isFixed || mayDiverge) && (
        <Fold title="Limits on steps and levels">
          {row('shortest')}
          {!isFixed && row('longest')}
          {!isFixed && row('levels')}
          {!isFixed && row('coarsening')}
        </Fold>
      )}
    </>
  );
}
