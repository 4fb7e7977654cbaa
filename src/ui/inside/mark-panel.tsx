import type { ReactNode } from 'react';
import { inspectedFields } from '../../core/inspect/obstacles';
import { Checkbox } from '../controls/checkbox';
import { NumberRow } from '../controls/number-row';
import { formatCount, plural } from '../maths/numbers';
import { Convergence } from '../results/convergence';
import { useRivalSteps, verdictOn } from '../results/rival';
import { MESH, useShownField } from '../stage/shown-field';
import { useRun, useShownIndex } from '../state/runs';
import { editSection, useScenario } from '../state/scenario';
import { setView } from '../state/view';
import { setMarks, startMarking, stopMarking } from './marking-edits';
import { setPainted, usePainting } from './painting';
import { Panel } from './panel';

const budget = { label: 'Budget', help: 'The most unknowns that your mesh may have.' };

function Game(): ReactNode {
  const { maxDofs } = useScenario(({ scenario }) => scenario.adapt);
  const { subject, painted, cost, isAtTolerance, refine } = usePainting();
  const index = useShownIndex();
  const step = useRun(({ steps }) => steps[index]);
  const verdict = verdictOn(step, useRivalSteps());
  const showsIndicators = useShownField()?.id === inspectedFields.indicators;
  const dofs = cost.latest?.dofs ?? step.dofs;
  const isOver = dofs > maxDofs;
  const mesh = subject?.frame.mesh;
  const status = isAtTolerance
    ? 'The estimate is within the tolerance, so the run ends here.'
    : cost.latest
      ? `${plural(painted.length, 'triangle')} painted, and ${formatCount(cost.latest.closure)} more cut so that no vertex hangs: ${formatCount(step.dofs)} → ${plural(dofs, 'unknown')}${isOver ? ', which is over the budget' : ''}.`
      : `${formatCount(step.dofs)} of ${plural(maxDofs, 'unknown')} spent. Paint the triangles to refine.`;
  return (
    <>
      <div className="inside-meter" data-over={isOver}>
        <span style={{ width: `${(100 * step.dofs) / maxDofs}%` }} />
        <span style={{ width: `${(100 * (dofs - step.dofs)) / maxDofs}%` }} />
      </div>
      <div className="inside-actions">
        <button type="button" className="button primary" disabled={!refine} onClick={refine}>
          Refine
        </button>
        <button
          type="button"
          className="button"
          disabled={painted.length === 0}
          onClick={() => setPainted(mesh!, [])}
        >
          Clear
        </button>
        <button
          type="button"
          className="button"
          disabled={!subject || index === 0}
          onClick={() => setMarks(index - 1)}
        >
          Take back
        </button>
      </div>
      <output className={isOver || cost.failure ? 'mistake' : undefined}>{cost.failure ?? status}</output>
      {index > 0 && verdict && <output className="inside-verdict">{verdict}</output>}
      <Convergence />
      <Checkbox
        checked={showsIndicators}
        onChange={(shown) => setView({ field: shown ? inspectedFields.indicators : MESH })}
      >
        Show the indicators
      </Checkbox>
      <NumberRow
        of={budget}
        field="adapt.maxDofs"
        kind="count"
        value={maxDofs}
        onChange={(value) => editSection('adapt', { maxDofs: value }, { burst: 'maxDofs' })}
      />
      <p className="remark">
        Click or drag to paint; start on a painted triangle to erase. On the picture, the arrow keys move and
        Enter paints.
      </p>
      <button type="button" className="button" onClick={stopMarking}>
        Mark automatically again
      </button>
    </>
  );
}

export default function MarkPanel(): ReactNode {
  const isManual = useRun(({ scenario }) => scenario?.adapt.marking === 'manual');
  return (
    <Panel title="Marking by hand">
      {isManual ? (
        <Game />
      ) : (
        <>
          <p>
            Choose the triangles to refine yourself, and try to beat Dörfler’s rule with as many unknowns.
          </p>
          <button type="button" className="button primary" onClick={startMarking}>
            Start from the first mesh
          </button>
        </>
      )}
    </Panel>
  );
}
