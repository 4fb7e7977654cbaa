import { Columns2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { modelOf } from '../../core/models/registry';
import type { NonlinearSettings as Settings } from '../../core/scenario';
import { addRun } from '../compare/comparison';
import { withOtherStopping } from '../compare/stopping';
import { Choice } from '../controls/choice';
import { NumberRow } from '../controls/number-row';
import type { Meaning } from '../controls/term';
import { useOtherRuns } from '../state/runs';
import { editSection, useScenario } from '../state/scenario';

const tex = String.raw;

export default function NonlinearSettings(): ReactNode {
  const nonlinear = useScenario(({ scenario }) => scenario.nonlinear);
  const measure = modelOf(useScenario(({ scenario }) => scenario.model.id)).nonlinear?.measure;
  const isAlone = useOtherRuns((others) => others.length === 0);
  if (!nonlinear) return null;
  const row = (id: Exclude<keyof Settings, 'stopping'>, meaning: Meaning): ReactNode => (
    <NumberRow
      of={meaning}
      field={`nonlinear.${id}`}
      kind={id === 'maxIterations' ? 'count' : 'positive'}
      value={nonlinear[id]}
      onChange={(value) => editSection('nonlinear', { [id]: value }, { burst: `nonlinear.${id}` })}
    />
  );
  return (
    <>
      <Choice<Settings['stopping']>
        of={{ label: 'Stopping', help: 'When the nonlinear iteration has done enough.' }}
        value={nonlinear.stopping}
        choices={[
          {
            value: 'adaptive',
            label: 'Adaptive',
            help: 'It stops once its own part of the error is a small share of the others.',
          },
          {
            value: 'classical',
            label: 'Classical',
            help: `It stops once $${measure}$ is below a fixed tolerance.`,
          },
        ]}
        onChange={(stopping) => editSection('nonlinear', { stopping })}
      />
      {nonlinear.stopping === 'adaptive' &&
        row('share', {
          label: 'Share',
          symbol: tex`\gamma_{\mathrm{lin}}`,
          help: 'The iteration stops once its estimate is at most this share of that of the discretization.',
        })}
      {row('tolerance', {
        label: 'Fixed tolerance',
        help: `The classical rule stops once $${measure}$ is at most this. The adaptive rule stops there at the latest.`,
      })}
      {row('maxIterations', {
        label: 'Most iterations',
        help: 'A solve that needs more has diverged. In time, its step is then halved.',
      })}
      {isAlone && (
        <button
          type="button"
          className="button"
          onClick={() => addRun(withOtherStopping(useScenario.getState().scenario))}
        >
          <Columns2 size={14} aria-hidden /> Classical against adaptive stopping
        </button>
      )}
    </>
  );
}
