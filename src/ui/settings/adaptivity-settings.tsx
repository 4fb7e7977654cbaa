import type { ReactNode } from 'react';
import { ITERATIVE_MARKINGS } from '../../core/algebraic/obstacles';
import { isHp, obstacleToHp } from '../../core/hp/obstacle';
import type { Marking } from '../../core/scenario';
import { TIME_MARKINGS } from '../../core/time/obstacles';
import { Choice, withReason } from '../controls/choice';
import { Fold } from '../controls/fold';
import { NumberRow } from '../controls/number-row';
import { Row } from '../controls/row';
import { Slider } from '../controls/slider';
import type { Meaning } from '../controls/term';
import { startMarking } from '../inside/marking-edits';
import { editSection, useScenario } from '../state/scenario';
import { setView } from '../state/view';
import { markingRules } from './marking-rules';
import { NEEDS_DIRECT } from './reasons';
import { RefinementSettings } from './refinement-settings';

const DEGREES = [1, 2, 3, 4, 5, 6, 7, 8];

const limits = [
  {
    id: 'maxDofs',
    kind: 'count',
    label: 'Most unknowns',
    help: 'No mesh with more unknowns is solved, except the first.',
  },
  { id: 'maxSteps', kind: 'count', label: 'Most steps', help: 'The run ends after this many solves.' },
  {
    id: 'tolerance',
    kind: 'positive',
    label: 'Tolerance',
    help: 'The run ends once the estimate is this fraction of the size of the solution: 0.01 is one per cent. With 0 it goes on.',
  },
] as const;

/** What they mean in a run in time. */
const limitsInTime: Record<(typeof limits)[number]['id'], Partial<Meaning>> = {
  maxDofs: {
    help: 'No mesh is refined beyond this many unknowns. The run goes on, and may miss its tolerance.',
  },
  maxSteps: {
    label: 'Most solves',
    help: 'A time step is accepted after so many solves, whatever its errors.',
  },
  tolerance: {
    help: 'The mesh and the steps aim at an estimate of this fraction of the size of the solution: 0.1 is ten per cent. With 0 they are as fine as their limits allow.',
  },
};

function setMarking(marking: Marking): void {
  if (marking !== 'manual') return void editSection('adapt', { marking });
  startMarking();
  setView({ tool: 'mark' });
}

export function AdaptivitySettings(): ReactNode {
  const adapt = useScenario(({ scenario }) => scenario.adapt);
  const obstacle = useScenario(({ scenario }) => obstacleToHp(scenario));
  const isIterative = useScenario(({ scenario }) => scenario.solver.id !== 'direct');
  const isNonlinear = useScenario(({ scenario }) => scenario.nonlinear !== undefined);
  const firstDegree = useScenario(({ scenario }) => scenario.scheme.degree);
  const isInTime = useScenario(({ scenario }) => scenario.time !== undefined);
  const choices = markingRules
    .filter(
      ({ value, unlisted }) =>
        value === adapt.marking || (isInTime ? TIME_MARKINGS.includes(value) : !unlisted),
    )
    .map((rule) => {
      const reason = isHp({ marking: rule.value })
        ? obstacle
        : rule.value === 'manual' && isNonlinear
          ? 'is for linear problems'
          : isIterative && !ITERATIVE_MARKINGS.includes(rule.value)
            ? NEEDS_DIRECT
            : null;
      return withReason(rule, reason);
    });
  const theta = markingRules.find(({ value }) => value === adapt.marking)?.theta;
  const [unknowns, steps, tolerance] = limits.map((limit) => (
    <NumberRow
      key={limit.id}
      of={{ ...limit, ...(isInTime && limitsInTime[limit.id]) }}
      field={`adapt.${limit.id}`}
      kind={limit.kind}
      value={adapt[limit.id]}
      onChange={(value) => editSection('adapt', { [limit.id]: value }, { burst: limit.id })}
    />
  ));
  return (
    <>
      <Choice
        of={{ label: 'Marking', help: 'Which triangles are refined.' }}
        value={adapt.marking}
        choices={choices}
        onChange={setMarking}
      />
      {theta && (
        <Row of={theta}>
          <div className="beside">
            <Slider
              label={`${theta.label} θ`}
              range={{ min: 0.01, max: 1, scale: 'linear' }}
              value={adapt.theta}
              onChange={(value, options) => editSection('adapt', { theta: value }, options)}
            />
            <span className="reading">{adapt.theta.toFixed(2)}</span>
          </div>
        </Row>
      )}
      {isHp(adapt) && (
        <Choice
          of={{
            label: 'Highest degree',
            help: 'The degrees start from that of the scheme. A triangle that has reached this one is made smaller instead.',
          }}
          value={adapt.maxDegree}
          choices={DEGREES.map((value) => ({ value, label: String(value), disabled: value < firstDegree }))}
          onChange={(maxDegree) => editSection('adapt', { maxDegree })}
        />
      )}
      {!(isInTime && adapt.marking === 'none') && (
        <>
          {isInTime && tolerance}
          {unknowns}
          <Fold title="Stopping and refining">
            {steps}
            {!isInTime && tolerance}
            <RefinementSettings />
          </Fold>
        </>
      )}
    </>
  );
}
