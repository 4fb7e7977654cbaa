import type { ReactNode } from 'react';
import {
  ownerOfRefinement,
  refinementOf,
  usualRefinement,
  type RefinementRule,
} from '../../core/adapt/refinement-rule';
import { ITERATIVE_MARKINGS } from '../../core/algebraic/obstacles';
import { isHp, obstacleToHp } from '../../core/hp/obstacle';
import type { AdaptSettings, Marking } from '../../core/scenario';
import { TIME_MARKINGS } from '../../core/time/obstacles';
import { Choice } from '../controls/choice';
import { Fold } from '../controls/fold';
import { NumberRow } from '../controls/number-row';
import { Row } from '../controls/row';
import { Slider } from '../controls/slider';
import type { Meaning } from '../controls/term';
import { startMarking } from '../inside/marking-edits';
import { editSection, useScenario } from '../state/scenario';
import { setView } from '../state/view';

interface Rule {
  value: Marking;
  label: string;
  help: string;
  /** What θ means to it. */
  theta?: Meaning;
  /** It is listed only when the scenario has it. */
  unlisted?: boolean;
}

const rules: Rule[] = [
  {
    value: 'doerfler',
    label: 'Dörfler',
    help: 'Dörfler’s rule takes the fewest that together carry a given share of $\\eta^2$.',
    theta: {
      label: 'Bulk',
      symbol: '\\theta',
      help: 'The marked triangles carry at least this share of $\\eta^2$.',
    },
  },
  {
    value: 'maximum',
    label: 'Maximum',
    help: 'The maximum rule takes all whose indicator comes near the largest.',
    theta: {
      label: 'Threshold',
      symbol: '\\theta',
      help: 'A triangle is marked if $\\eta_K\\ge\\theta\\max\\eta_K$.',
    },
  },
  {
    value: 'equidistribution',
    label: 'Equidistribution',
    help: 'Equidistribution takes all with $\\eta_K\\ge\\rho/\\sqrt N$, of $N$ triangles. The target $\\rho$ is the error that the tolerance allows, so the first steps may take them all. Without a tolerance it is the estimate itself.',
  },
  { value: 'uniform', label: 'Uniform', help: 'Uniform refinement takes them all.' },
  {
    value: 'hp',
    label: 'hp, by bisection',
    help: 'A triangle above its share of the tolerance gains a degree where the solution is smooth, and is bisected where it is not. Without a tolerance, each step aims at half its estimate.',
  },
  {
    value: 'hp-remesh',
    label: 'hp, by remeshing',
    help: 'Each place gets a degree and a size from its share of the tolerance and from the smoothness there, and the domain is meshed anew. Without a tolerance, each step aims at half its estimate.',
  },
  { value: 'manual', label: 'By hand', help: 'You paint them on the picture, step by step.' },
  {
    value: 'none',
    label: 'None',
    help: 'The mesh stays as it is, and in time so does the step.',
    unlisted: true,
  },
];

const refinements: { value: RefinementRule; label: string; help: string }[] = [
  {
    value: 'bisection',
    label: 'Bisection',
    help: 'A triangle is cut through its newest vertex. Its neighbours follow, so that no vertex hangs.',
  },
  {
    value: 'red-green-blue',
    label: 'Red-green-blue',
    help: 'A marked triangle is cut into four similar ones. Its neighbours are cut into two or three, the longest edge first.',
  },
  {
    value: 'delaunay',
    label: 'Delaunay',
    help: 'The midpoints of the marked triangles’ edges are added, and the vertices are joined anew. Two-point fluxes need such a mesh.',
  },
];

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

function RefinementSettings(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const { adapt, solver } = scenario;
  const owner = ownerOfRefinement(scenario);
  const usual = refinements.find(({ value }) => value === usualRefinement(scenario))!;
  const choices = owner
    ? [
        { value: 'auto' as const, label: 'Automatic' },
        ...refinements.map((rule) => ({
          ...rule,
          label: `${rule.label} (not with ${owner})`,
          disabled: true,
        })),
      ]
    : [{ ...usual, value: 'auto' as const, label: `Automatic: ${usual.label}` }, ...refinements];
  const isBisecting =
    refinementOf(scenario) === 'bisection' && adapt.marking !== 'hp-remesh' && solver.id === 'direct';
  return (
    <>
      {/* A choice made before the method took over stays in sight, so that it can be undone. */}
      {(!owner || adapt.refinement !== 'auto') && (
        <Choice<AdaptSettings['refinement']>
          of={{ label: 'Refinement', help: 'How the marked triangles are made smaller.' }}
          value={adapt.refinement}
          choices={choices}
          onChange={(refinement) => editSection('adapt', { refinement })}
        />
      )}
      {isBisecting && (
        <Choice
          of={{
            label: 'Bisections',
            help: 'How often a marked triangle is cut. Its neighbours follow, so that no vertex hangs.',
          }}
          value={adapt.bisections}
          choices={[
            { value: 2, label: 'Two: all edges' },
            { value: 1, label: 'One: one edge' },
          ]}
          onChange={(bisections: 1 | 2) => editSection('adapt', { bisections })}
        />
      )}
    </>
  );
}

export function AdaptivitySettings(): ReactNode {
  const adapt = useScenario(({ scenario }) => scenario.adapt);
  const obstacle = useScenario(({ scenario }) => obstacleToHp(scenario));
  const isIterative = useScenario(({ scenario }) => scenario.solver.id !== 'direct');
  const isNonlinear = useScenario(({ scenario }) => scenario.nonlinear !== undefined);
  const firstDegree = useScenario(({ scenario }) => scenario.scheme.degree);
  const isInTime = useScenario(({ scenario }) => scenario.time !== undefined);
  const choices = rules
    .filter(
      ({ value, unlisted }) =>
        value === adapt.marking || (isInTime ? TIME_MARKINGS.includes(value) : !unlisted),
    )
    .map((rule) => {
      const reason = isHp({ marking: rule.value })
        ? obstacle
        : rule.value === 'manual' && isNonlinear
          ? 'is for linear problems'
          : isIterative && !ITERATIVE_MARKINGS.includes(rule.value) && 'needs the direct solver';
      return reason ? { ...rule, label: `${rule.label} (${reason})`, disabled: true } : rule;
    });
  const theta = rules.find(({ value }) => value === adapt.marking)?.theta;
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
