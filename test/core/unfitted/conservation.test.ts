import fc from 'fast-check';
import { expect, test } from 'vitest';
import { valueAt } from '../../../src/core/fem/piecewise-polynomial';
import { fluxAsPolynomial } from '../../../src/core/fem/raviart-thomas';
import { AffineMap, segmentOf } from '../../../src/core/mesh/affine-map';
import { NONE, triangleOf } from '../../../src/core/mesh/mesh';
import { edgeFluxes } from '../../../src/core/unfitted/edge-fluxes';
import { fluxOnPieces, immersedFlux } from '../../../src/core/unfitted/immersed-flux';
import { UnfittedProblem } from '../../../src/core/unfitted/problem';
import { rectangle } from '../../../src/lessons/shapes';
import { parseScenario } from '../../../src/scenario/schema';
import { ellipse, petal } from '../../support/interface-problems';
import { moved, randomDomain } from '../../support/random-domain';
import { firstMesh, onSquare } from '../../support/scenarios';

const numRuns = 8 * Number(process.env.PROPERTY_RUNS ?? 12);

function solved(input) {
  const scenario = parseScenario(input);
  const mesh = firstMesh({ ...scenario, domain: { ...scenario.domain, regions: [] } });
  const problem = new UnfittedProblem(scenario);
  problem.check(mesh);
  const solution = problem.solve(mesh);
  const flux = fluxOnPieces(solution, immersedFlux(solution, edgeFluxes(solution)));
  return { ...solution.data, flux, assessment: problem.estimate(solution) };
}

/**
 * On the pieces, as total fluxes: each edge of the mesh passes on what it receives, each chord adds ∫g, a Neumann edge
 * lets in its datum, and each piece gives off its share of its triangle's source.
 */
function expectConservation(input) {
  const { cut, pieces, source, inflows, fluxJumps, flux, assessment } = solved(input);
  const { mesh, cells, parentSides } = pieces;
  const out = flux.coefficients;
  const map = new AffineMap(mesh);
  const edges = new Float64Array(cut.mesh.nEdges);
  const chords = fluxJumps.map(({ coefficients }, k) => cut.chords[k].length * coefficients[0]);
  parentSides.forEach((parent, side) => {
    if (parent === NONE) {
      chords[cut.chordNumbers[cells[triangleOf(side)] >> 1]] += out[side];
    } else if (mesh.twins[side] !== NONE || inflows.has(side)) {
      const inflow = segmentOf(mesh, side).length * (inflows.get(side)?.coefficients[0] ?? 0);
      edges[cut.mesh.triangleEdges[parent]] += out[side] + inflow;
    }
  });
  const [produced, areas] = [new Float64Array(cut.mesh.nTriangles), new Float64Array(cut.mesh.nTriangles)];
  cells.forEach((cell, piece) => {
    areas[cell >> 1] += map.moveTo(piece).det / 2;
    produced[cell >> 1] += (map.det / 2) * valueAt(source, piece, 1 / 3, 1 / 3);
  });
  const balances = Array.from(cells, (cell, piece) => {
    const share = map.moveTo(piece).det / 2 / areas[cell >> 1];
    expect(share).toBeGreaterThan(0);
    return out[3 * piece] + out[3 * piece + 1] + out[3 * piece + 2] - share * produced[cell >> 1];
  });
  const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  // The corners of the pieces are rounded, and a good conductor may carry a dense flux through a sliver.
  const density = largest(out.map((total, side) => total / segmentOf(mesh, side).length));
  const tolerance = 1e-9 * largest(out) + 2 * Number.EPSILON * largest(mesh.vertices) * density;
  for (const [name, defects] of Object.entries({ edges, chords, balances }))
    expect(largest(defects), name).toBeLessThanOrEqual(tolerance);
  for (const term of Object.values(assessment.terms)) expect(largest(term)).toBeLessThan(Infinity);
  return cut;
}

const contrast = fc.integer({ min: -4, max: 4 }).map((power) => 10 ** power);
const offset = fc.constantFrom(0, 1e-12, -1e-12, 1e-16, 1e-7, -1e-4);
const node = fc.integer({ min: 0, max: 4 }).map((i) => i / 4);
const walls = fc
  .subarray(['right', 'top', 'left'])
  .map((names) => Object.fromEntries(names.map((name) => [name, { neumann: 'x - y' }])));

test('a level set through vertices, along edges or past them by a hair leaves the flux conservative', () => {
  const levelSet = fc
    .tuple(node, node, offset, fc.nat(6), fc.constantFrom(1, -1))
    .map(([a, b, shift, kind, sign]) => {
      const [x, y] = [`(x - ${a})`, `(y - ${b})`];
      const shapes = [x, `${x} - ${y}`, `${x} + ${y}`, `${x} + 0.3 ${y}`, `hypot(${x}, ${y}) - 0.25`];
      return `${sign} (${[...shapes, `hypot(${x}, ${y})`, `${x} ${y}`][kind]} + ${shift})`;
    });
  const property = fc.property(levelSet, contrast, walls, (phi, mu, boundary) => {
    const model = { data: { K: `phi < 0 ? 1 : ${mu}`, f: '1 + x y' }, boundary };
    const scheme = { id: 'cutfem', levelSet: 'phi', fluxJump: '1 + x' };
    expectConservation(onSquare(model, { parameters: { phi }, scheme }));
  });
  fc.assert(property, { seed: 2026, numRuns, endOnFailure: true });
});

test('so does a region that is drawn on the grid', () => {
  const property = fc.property(node, node, offset, contrast, walls, (x, y, shift, K, boundary) => {
    const regions = [{ name: 'block', polygon: rectangle(x + shift, y - shift, x + 0.5, y + 0.25) }];
    const model = { data: { f: 1 }, regions: { block: { K, f: -2 } }, boundary };
    expectConservation(onSquare(model, { domain: { regions }, scheme: { id: 'cutfem', fluxJump: 1 } }));
  });
  fc.assert(property, { seed: 2027, numRuns, endOnFailure: true });
});

test.each([
  [1, [0, 0]],
  [1e-6, [0, 0]],
  [100, [5e5, 5e6]],
])('and any regions in any domain, scaled by %d and shifted by %j', (scale, shift) => {
  const property = fc.property(randomDomain, contrast, fc.boolean(), (drawn, mu, isTensor) => {
    const K = isTensor ? [3 * mu, mu, mu] : mu;
    const domain = moved(drawn, scale, shift);
    const input = {
      version: 1,
      domain: { ...domain, parts: [...domain.parts, { name: 'held', ring: 0, edges: [0] }] },
      mesh: { kind: 'delaunay', size: 0.3 * scale },
      model: {
        id: 'diffusion',
        data: { f: scale ** -2 },
        regions: Object.fromEntries(domain.regions.map(({ name }) => [name, { K }])),
        boundary: { default: { neumann: -0.2 / scale }, held: { dirichlet: 0 } },
      },
      scheme: { id: 'cutfem', fluxJump: 1 / scale },
    };
    expectConservation(input);
  });
  fc.assert(property, { seed: 2028, numRuns: numRuns / 4, endOnFailure: true });
});

test('it balances beside thin petals, where a vertex needs several unknowns, and at a free boundary vertex', () => {
  for (const input of [petal(100, 16), petal(100, 32), ellipse(100, 8)])
    expect(expectConservation(input).chords).not.toEqual([]);
});

test.each([1, 100])(
  'at contrast %d the tangential flux jumps by that factor in the middle of each chord',
  (mu) => {
    const { cut, pieces, flux } = solved(ellipse(mu, 8));
    const field = fluxAsPolynomial(pieces.mesh, flux);
    const map = new AffineMap(pieces.mesh);
    pieces.segments.forEach(({ x0, y0, x1, y1, nx, ny }, k) => {
      const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
      const [outside, inside] = [0, 1].map((material) => {
        const piece = pieces.cells.indexOf(2 * cut.chords[k].triangle + material);
        const at = (d) => valueAt(field, piece, map.moveTo(piece).xi(x, y), map.eta(x, y), d);
        return at(1) * nx - at(0) * ny;
      });
      expect(outside / mu).toBeCloseTo(inside, 9);
    });
  },
);
