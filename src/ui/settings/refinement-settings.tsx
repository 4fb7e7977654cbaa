import type { ReactNode } from 'react';
import {
  ownerOfRefinement,
  refinementOf,
  usualRefinement,
  type RefinementRule,
} from '../../core/adapt/refinement-rule';
import type { AdaptSettings } from '../../core/scenario';
import { Choice, withReason } from '../controls/choice';
import { editSection, useScenario } from '../state/scenario';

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

export function RefinementSettings(): ReactNode {
  const scenario = useScenario((state) => state.scenario);
  const { adapt, solver } = scenario;
  const owner = ownerOfRefinement(scenario);
  const usual = refinements.find(({ value }) => value === usualRefinement(scenario))!;
  const choices = owner
    ? [
        { value: 'auto' as const, label: 'Automatic' },
        ...refinements.map((rule) => withReason(rule, `not with ${owner}`)),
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
