import { beforeEach, expect, test } from 'vitest';
import { openingScenario } from '../../src/scenario/opening';
import { parseScenario } from '../../src/scenario/schema';
import { removed, renamed } from '../../src/ui/settings/names';
import { redrawn } from '../../src/ui/settings/redrawn';
import { editSection, replaceScenario, travel, useScenario } from '../../src/ui/state/scenario';

const theta = () => useScenario.getState().scenario.adapt.theta;

beforeEach(() => replaceScenario(openingScenario));

test('a drag is one step to undo, and so is a burst', () => {
  for (const value of [0.6, 0.7]) editSection('adapt', { theta: value }, { transient: true });
  editSection('adapt', { theta: 0.8 });
  for (const value of [0.1, 0.2]) editSection('adapt', { theta: value }, { burst: 'theta' });
  const seen = (['undo', 'undo', 'redo', 'redo'] as const).map((direction) => (travel(direction), theta()));
  expect(seen).toEqual([0.8, 0.5, 0.8, 0.2]);
});

test('an edit that no link could hold is refused, with its cause', () => {
  expect(editSection('adapt', { maxDofs: 2e6 })).toBe(false);
  expect(useScenario.getState()).toMatchObject({
    scenario: openingScenario,
    refusal: { field: 'adapt.maxDofs' },
  });
});

test('settings follow a renamed part, and go with a removed one', () => {
  const scenario = parseScenario({
    ...openingScenario,
    domain: {
      ...openingScenario.domain,
      parts: [
        { name: 'a', edges: [0] },
        { name: 'b', edges: [1] },
      ],
    },
    model: { id: 'diffusion', boundary: { a: { neumann: '2' } } },
  });
  const wall = renamed(scenario, 'parts', 'a', 'wall');
  expect(parseScenario(wall).model.boundary.wall).toEqual({ neumann: '2' });
  expect(Object.keys(removed(wall, 'parts', 'wall').model.boundary)).toEqual(['default']);
  expect(() => renamed(scenario, 'parts', 'a', 'b')).toThrow('is taken');
});

test('the mesh size follows a drawing of quite another scale, and no other', () => {
  const { domain } = openingScenario;
  const scaled = (factor: number) =>
    redrawn(openingScenario, { ...domain, outer: domain.outer.map(([x, y]) => [factor * x, factor * y]) })
      .mesh;
  expect(scaled(1.5)).toEqual(openingScenario.mesh);
  expect(scaled(1000)).toEqual({ kind: 'delaunay', size: 500 });
});
