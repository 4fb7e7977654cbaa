// Heat and transport on meshes that refine and coarsen at random.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { areaOf, integral, trace } from '../../../src/core/fem/calculus';
import { blend } from '../../../src/core/fem/piecewise-polynomial';
import { fluxAsPolynomial } from '../../../src/core/fem/raviart-thomas';
import { restrict } from '../../../src/core/fem/restrict';
import { transfer } from '../../../src/core/fem/transfer';
import { InputError } from '../../../src/core/input-error';
import { segmentOf } from '../../../src/core/mesh/affine-map';
import { plant } from '../../../src/core/mesh/forest';
import { NONE } from '../../../src/core/mesh/mesh';
import { heat } from '../../../src/core/models/heat/declaration';
import { HeatProblem } from '../../../src/core/models/heat/problem';
import { transport } from '../../../src/core/models/transport/declaration';
import { totalFlux } from '../../../src/core/models/transport/bound';
import { TransportProblem } from '../../../src/core/models/transport/problem';
import { parseScenario } from '../../../src/scenario/schema';
import { checkFlux } from '../../support/check-flux';
import { randomNumbers, shaken } from '../../support/random-meshes';
import { problemWithExactSolution } from '../../support/random-problem';
import { firstMesh } from '../../support/scenarios';
import { variantsOf } from '../../support/variants';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 1);
const pick = (random, choices) => choices[Math.floor(random() * choices.length)];

/** Three steps of different lengths, each on another mesh. Calls `visit` with each step before it is accepted. */
function march(Problem, scenario, random, visit) {
  const problem = new Problem(scenario);
  const first = plant(firstMesh(scenario));
  problem.check(first);
  let mesh = shaken(shaken(first, random), random);
  let { state } = problem.start(mesh);
  let from = 0;
  return [0.2, 0.3, 0.5].map((share) => {
    const length = share * scenario.time.end;
    const interval = { from, to: (from += length), length };
    const trial = problem.advance(state, mesh, interval, () => {});
    visit?.(problem, state, trial.state, interval);
    const assessment = trial.accept();
    [state, mesh] = [trial.state, shaken(mesh, random)];
    return { ...assessment, error: assessment.error() };
  });
}

/** The solution moves and swells. `X` is a parameter, so the interface of two materials may not move with it. */
const inTime = ({ model, ...problem }, id, random) => {
  const end = 10 ** (-3 * random());
  return {
    ...problem,
    parameters: { X: 'x', Y: `y + 0.1 t / ${end}` },
    model: { ...model, id, exact: `(${model.exact}) (1 + sin(t / ${end}))` },
    mesh: { kind: 'delaunay', size: 2 },
    time: { end },
  };
};

function expectContinuous(mesh, field) {
  const traces = Array.from(mesh.twins, (_, side) => trace(field, side));
  const jumps = traces.map((own, side) =>
    mesh.twins[side] === NONE
      ? 0
      : Math.max(...own.map((c, k) => Math.abs(c - (-1) ** k * traces[mesh.twins[side]][k]))),
  );
  expect(Math.max(...jumps)).toBeLessThanOrEqual(1e-10 * Math.max(...field.coefficients.map(Math.abs)));
}

/** f̃ − ∂s/∂t on the new mesh. */
const storedSource = (data, before, after, length) =>
  blend([1, data.source], [-1 / length, after.s], [1 / length, transfer(before.s, before.mesh, after.mesh)]);

function checkHeatIdentities(problem, before, after, interval) {
  const { data } = problem.evolution.dataOver(after.mesh, interval);
  const solution = problem.solve(before, after.mesh, data, interval.length);
  const { flux, cells, split } = problem.scheme.balance(solution);
  const source = storedSource(data, before, after, interval.length);
  // Bubbles keep the means of whole triangles only.
  const onCells = !split ? source : after.s === after.u ? restrict(source, split) : cells.source;
  checkFlux(
    cells.mesh,
    fluxAsPolynomial(cells.mesh, flux),
    { source: onCells, inflows: cells.inflows },
    0,
    1e-7,
  );
  expectContinuous(after.mesh, after.s);
}

function expectBounds(steps) {
  for (const { estimate, error, standing, caveats, others } of steps) {
    expect({ standing, caveats }).toEqual({ standing: 'guaranteed', caveats: [] });
    expect(error).toBeGreaterThan(0);
    expect(estimate).toBeGreaterThanOrEqual(error);
    if (others['space-time']) expect(others['space-time'].estimate).toBeGreaterThanOrEqual(estimate);
  }
}

const heatVariants = heat.schemes
  .flatMap(variantsOf)
  .filter(({ degree, symmetry }) => degree <= (symmetry ? 1 : 2) || (degree === 3 && !symmetry));

test.each(heatVariants.map((scheme, k) => [scheme, k]))('heat is bounded with %j', (scheme, k) =>
  fc.assert(
    fc.property(problemWithExactSolution, fc.integer(), (steady, seed) => {
      const random = randomNumbers(seed);
      const estimator = pick(random, [
        { id: 'energy' },
        { id: 'energy' },
        { id: 'parabolic', others: ['space-time'] },
      ]);
      const scenario = parseScenario({ ...inTime(steady, 'heat', random), scheme, estimator });
      try {
        expectBounds(march(HeatProblem, scenario, random, checkHeatIdentities));
      } catch (error) {
        fc.pre(!(error instanceof InputError && error.field === 'scheme.flux'));
        throw error;
      }
    }),
    { seed: 60 + k, numRuns, endOnFailure: true },
  ),
);

function checkTransportIdentities(problem, before, after, interval) {
  const { data } = problem.evolution.dataOver(after.mesh, interval);
  problem.coefficients.centre(interval);
  const solution = problem.solve(before, after.mesh, data, interval.length);
  const decay = {
    degree: 0,
    components: 1,
    coefficients: solution.absorptions.map((r, k) => r * solution.cellValues.coefficients[k]),
  };
  const source = blend([1, storedSource(data, before, after, interval.length)], [-1, decay]);
  checkFlux(
    after.mesh,
    fluxAsPolynomial(after.mesh, totalFlux(solution)),
    { source, inflows: new Map() },
    0,
    1e-7,
  );
  expectContinuous(after.mesh, after.s);
}

/** Names each edge by what a constant flow does there, and fixes the value on some of them, or on none. */
function withFlow(problem, random) {
  const [angle, speed] = [7 * random(), 10 ** (2 * random() - 1)];
  const [wx, wy] = [speed * Math.cos(angle), speed * Math.sin(angle)];
  const heldShare = pick(random, [0, 0.5, 1]);
  const { outer, holes = [] } = problem.domain;
  const parts = [outer, ...holes].flatMap((points, ring) => {
    const ends = points.map((point, j) => [point, points[(j + 1) % points.length]]);
    const turn =
      Math.sign(ends.reduce((sum, [a, b]) => sum + a[0] * b[1] - a[1] * b[0], 0)) * (ring === 0 ? 1 : -1);
    return ends.map(([a, b], edge) => {
      const leaves = turn * (wx * (b[1] - a[1]) - wy * (b[0] - a[0])) > 0;
      return {
        name: random() < heldShare ? 'dirichlet' : leaves ? 'neumann' : 'inflow',
        ring,
        edges: [edge],
      };
    });
  });
  const boundary = Object.fromEntries(parts.map(({ name }) => [name, { [name]: 'exact' }]));
  const gust = pick(random, ['', `(1 + t / ${problem.time.end})`]);
  const w = heldShare === 1 ? [`${wx} ${gust} + y`, `${wy} + sin(x)`] : [`${wx} ${gust}`, `${wy} ${gust}`];
  const data = { ...problem.model.data, w, r: pick(random, [0, 3, '2 + sin(x + t)']) };
  return { ...problem, domain: { ...problem.domain, parts }, model: { ...problem.model, data, boundary } };
}

test.each(transport.schemes.flatMap(variantsOf).map((scheme, k) => [scheme, k]))(
  'transport is bounded with %j',
  (scheme, k) =>
    fc.assert(
      fc.property(problemWithExactSolution, fc.integer(), (steady, seed) => {
        const random = randomNumbers(seed);
        const scenario = parseScenario({
          ...withFlow(inTime(steady, 'transport', random), random),
          scheme,
          estimator: { others: ['space-time'] },
        });
        expectBounds(march(TransportProblem, scenario, random, checkTransportIdentities));
      }),
      { seed: 50 + k, numRuns, endOnFailure: true },
    ),
);

const vessel = (id, scheme, data) =>
  parseScenario({
    version: 1,
    domain: {
      outer: [
        [0, 0],
        [2, 0.3],
        [1.5, 1.4],
        [0.8, 0.9],
        [0, 1.2],
      ],
    },
    mesh: { kind: 'delaunay', size: 0.8 },
    model: {
      id,
      data: { K: 0.1, f: 2, initial: 'x^2 y', ...data },
      boundary: { default: { [id === 'heat' ? 'neumann' : 'inflow']: id === 'heat' ? 0.5 : -0.5 } },
    },
    scheme,
    time: { end: 1 },
  });

test.each([
  ...heat.schemes.map(({ id }) => ['heat', { id }, HeatProblem, {}]),
  ...['discrete-duality', 'mixed'].map((flux) => [
    'transport',
    { flux },
    TransportProblem,
    { w: ['y', 'x^2'] },
  ]),
])(
  '%s with %j gains just what source and inflow bring',
  (id, scheme, Problem, data) =>
    void march(Problem, vessel(id, scheme, data), randomNumbers(5), (_, before, after, { length }) => {
      const { mesh } = after;
      const perimeter = mesh.boundarySides.reduce((sum, side) => sum + segmentOf(mesh, side).length, 0);
      const gain = integral(mesh, after.u) - integral(before.mesh, before.u);
      expect(gain).toBeCloseTo(length * (2 * areaOf(mesh) + 0.5 * perimeter), 11);
    }),
);
