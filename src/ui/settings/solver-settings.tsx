import { lazy, type ReactNode } from 'react';
import { obstacleToGmres } from '../../core/algebraic/obstacles';
import type { SolverSettings as Settings } from '../../core/scenario';
import { withSolver } from '../../scenario/edit';
import { Choice, withReason } from '../controls/choice';
import { Fold } from '../controls/fold';
import { FormulaInput } from '../controls/formula-input';
import { NumberRow } from '../controls/number-row';
import { Row } from '../controls/row';
import { Deferred } from '../offline/deferred';
import { edit, useScenario, type EditOptions } from '../state/scenario';

const NonlinearSettings = lazy(() => import('./nonlinear-settings'));

const tex = String.raw;

const setSolver = (change: Partial<Settings>, options?: EditOptions): boolean =>
  edit((scenario) => withSolver(scenario, change), options);

const rules: { value: Settings['stopping']; label: string; help: string }[] = [
  {
    value: 'local',
    label: 'Adaptive, local',
    help: 'The algebraic estimate must be a small share of the discretization estimate on every triangle.',
  },
  {
    value: 'global',
    label: 'Adaptive, global',
    help: 'The algebraic estimate must be a small share of the discretization estimate, over the whole domain.',
  },
  { value: 'classical', label: 'Classical', help: 'The residual must fall below a fixed tolerance.' },
];

const numbers = {
  algebraicShare: {
    kind: 'positive',
    label: 'Algebraic share',
    symbol: tex`\gamma_{\mathrm{alg}}`,
    help: tex`GMRES stops once $\eta_{\mathrm{alg}}\le\gamma_{\mathrm{alg}}\,\eta_{\mathrm{disc}}$.`,
  },
  tolerance: {
    kind: 'positive',
    label: 'Residual tolerance',
    help: 'GMRES stops once the preconditioned residual is this fraction of the preconditioned right side.',
  },
  remainderShare: {
    kind: 'positive',
    label: 'Remainder share',
    symbol: tex`\gamma_{\mathrm{rem}}`,
    help: tex`The estimator looks ahead until $\eta_{\mathrm{rem}}\le\gamma_{\mathrm{rem}}(\eta_{\mathrm{disc}}+\eta_{\mathrm{alg}})$.`,
  },
  batch: {
    kind: 'count',
    label: 'Estimate every',
    symbol: tex`\nu^*`,
    help: 'The error is estimated after each batch of so many iterations.',
  },
  restart: { kind: 'count', label: 'Restart after', help: 'The most vectors that GMRES keeps.' },
  maxIterations: {
    kind: 'count',
    label: 'Most iterations',
    help: 'The run ends if GMRES has not met its rule on a mesh after so many.',
  },
} as const;

function Details({ solver }: { solver: Settings }): ReactNode {
  const row = (id: keyof typeof numbers): ReactNode => (
    <NumberRow
      key={id}
      of={numbers[id]}
      field={`solver.${id}`}
      kind={numbers[id].kind}
      value={solver[id]}
      onChange={(value) => setSolver({ [id]: value }, { burst: id })}
    />
  );
  const degrees = {
    label: 'Degree by position',
    help: 'A formula in $x$ and $y$. Each triangle takes the degree from 1 to 6 that is nearest to its value at the barycentre.',
  };
  return (
    <>
      <Choice
        of={{ label: 'Stopping', help: 'When GMRES has done enough.' }}
        value={solver.stopping}
        choices={rules}
        onChange={(stopping) => setSolver({ stopping })}
      />
      {row(solver.stopping === 'classical' ? 'tolerance' : 'algebraicShare')}
      <Fold title="Iterations and degrees">
        {row('remainderShare')}
        {row('batch')}
        {row('restart')}
        {row('maxIterations')}
        <Choice
          of={{
            label: 'Preconditioner',
            help: 'A cheap approximation of the matrix, which speeds GMRES up.',
          }}
          value={solver.preconditioner}
          choices={[
            { value: 'ilu', label: 'ILU(0)' },
            { value: 'none', label: 'None' },
          ]}
          onChange={(preconditioner: Settings['preconditioner']) => setSolver({ preconditioner })}
        />
        <Row of={degrees} wide>
          <FormulaInput
            label={degrees.label}
            field="solver.degrees"
            value={solver.degrees}
            placeholder="the scheme’s degree everywhere"
            onChange={(text, how) => setSolver({ degrees: text }, how)}
          />
        </Row>
      </Fold>
      <p className="remark">
        After Dolejší, Šebestová and Vohralík (2015). Marked triangles are cut into four, and nodes may hang.
        The flux is the scheme’s own. Patchwise estimators, lower bounds, hp and marking by hand need the
        direct solver.
      </p>
    </>
  );
}

export function SolverSettings(): ReactNode {
  const solver = useScenario(({ scenario }) => scenario.solver);
  const obstacle = useScenario(({ scenario }) => obstacleToGmres(scenario));
  // Such a model brings its own linear solver.
  if (useScenario(({ scenario }) => scenario.nonlinear !== undefined)) {
    return (
      <Deferred what="The settings of the iteration">
        <NonlinearSettings />
      </Deferred>
    );
  }
  return (
    <>
      <Choice
        of={{ label: 'Linear solver', help: 'How the system of equations is solved.' }}
        value={solver.id}
        choices={[
          { value: 'direct', label: 'Direct', help: 'A factorization solves it to round-off.' },
          withReason(
            {
              value: 'gmres',
              label: 'GMRES',
              help: 'An iteration, which may stop early. The bound includes the error that it leaves.',
            },
            obstacle,
          ),
        ]}
        onChange={(id: Settings['id']) => setSolver({ id })}
      />
      {solver.id === 'gmres' && <Details solver={solver} />}
    </>
  );
}
