import { describe, expect, test } from 'vitest';
import { withDomain, withExact } from '../../src/scenario/edit';
import { linkTo, packScenario, scenarioOfLink, unpackScenario } from '../../src/scenario/link';
import { parseScenario } from '../../src/scenario/schema';
import plate from '../fixtures/reference/plate.json';
import { refusalOf } from '../support/refusal';
import { unitSquare } from '../support/scenarios';

const least = { version: 1, domain: { outer: unitSquare }, model: { id: 'diffusion' } };
const withModel = (model) => ({ ...least, model: { id: 'diffusion', ...model } });

test('every default is written out, and reading that again changes nothing', () => {
  const scenario = parseScenario(least);
  expect(scenario).toMatchObject({
    mesh: { kind: 'delaunay', size: Math.SQRT2 / 8 },
    model: { data: { K: '1', f: '0' }, boundary: { default: { dirichlet: '0' } }, exact: null },
    scheme: { id: 'lagrange', degree: 1 },
    estimator: { id: 'patch', lowerBound: false },
    adapt: { marking: 'doerfler', theta: 0.5, bisections: 2, maxSteps: 30, maxDofs: 20000, tolerance: 0 },
  });
  expect(parseScenario(JSON.parse(JSON.stringify(scenario)))).toEqual(scenario);
});

test.each([
  [null, 'scenario', /must be an object/],
  [{ ...least, version: 2, future: true }, 'version', /newer version/],
  [{ version: 1, model: least.model }, 'domain', /is missing/],
  [
    {
      ...least,
      domain: {
        outer: [
          [0, 0],
          [1, 'a'],
          [1, 1],
        ],
      },
    },
    'domain.outer[1][1]',
    /finite number/,
  ],
  [{ ...least, adapt: { maxDofs: 2e6 } }, 'adapt.maxDofs', /at most 1,000,000/],
  [{ ...least, adapt: { thetta: 0.3 } }, 'adapt.thetta', /spelling/],
  [{ ...least, mesh: { kind: 'voronoi' } }, 'mesh.kind', /delaunay/],
  [{ ...least, scheme: { degree: 17 } }, 'scheme.degree', /degrees 1, 2/],
  [{ ...least, model: { id: 'plasma' } }, 'model.id', /diffusion/],
  [withModel({ data: { K: [1, 2] } }), 'model.data.K', /three/],
  [withModel({ data: { f: 'exact' } }), 'model.data.f', /no exact solution/],
  [withModel({ regions: { copper: { K: 2 } } }), 'model.regions.copper', /no region/],
  [
    withModel({ boundary: { default: { dirichlet: 0, neumann: 0 } } }),
    'model.boundary.default',
    /exactly one/,
  ],
])('%j is refused at %s', (input, field, reason) => {
  const refusal = refusalOf(() => parseScenario(input));
  expect(refusal.field).toBe(field);
  expect(refusal.reason).toMatch(reason);
});

test('edits leave a scenario that can be read', () => {
  const scenario = parseScenario(plate.scenario);
  const derived = withExact(scenario, 'x y');
  expect(parseScenario(derived).model.data.f).toBe('exact');
  expect(parseScenario(withExact(derived, null)).model.data.f).toBe('0');
  expect(parseScenario(withDomain(scenario, parseScenario(least).domain)).model.regions).toEqual({});
});

describe('a link', () => {
  const scenario = parseScenario({ ...least, title: 'Wärme – 熱', probes: [[1 / 3, 1e-30]] });
  const packed = packScenario(scenario);

  test('holds the whole scenario', () => {
    expect(scenarioOfLink(`${linkTo('https://example.org/course/#old', scenario)}&step=3`)).toEqual(scenario);
  });

  test('says so when it is cut off anywhere', () => {
    for (let end = 0; end < packed.length; end++)
      expect(refusalOf(() => unpackScenario(packed.slice(0, end))).reason).toMatch(/cut off/);
  });
});
