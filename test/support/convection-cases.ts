import fc from 'fast-check';
import { convection } from '../../src/core/models/convection/declaration';
import { parseScenario } from '../../src/scenario/schema';
import { problemWithExactSolution } from './random-problem';
import { firstMesh, firstStep, onSquare, reportOf, unitSquare } from './scenarios';
import { applying, variantsOf } from './variants';

/** Every scheme with every combination of its choices. Cells other than triangles exist for the diamond flux only. */
export const variants = convection.schemes
  .flatMap(variantsOf)
  .filter(({ flux, cells = 'triangles' }) => cells === 'triangles' || flux === 'diamond');

const hexagon = [0, 1, 2, 3, 4, 5].map((i) => [Math.cos((i * Math.PI) / 3), Math.sin((i * Math.PI) / 3)]);

/** A hexagon of six acute triangles. */
export const acute = {
  domain: { outer: hexagon },
  mesh: {
    kind: 'given',
    vertices: [...hexagon, [0.1, 0.05]],
    triangles: hexagon.map((_, i) => [6, i, (i + 1) % 6]),
  },
};

/** Voronoi boxes and squares admit few meshes, so they get one of their own. */
function admittedBy(scheme) {
  if (scheme.cells === 'squares')
    return { domain: { outer: unitSquare }, mesh: { kind: 'grid', nx: 3, ny: 2 } };
  return scheme.boxes === 'voronoi' ? acute : null;
}

const claims = new Map();

/** The estimators that apply to a scheme and are more than indicators. */
export async function boundsFor(scheme) {
  const bounds = [];
  for (const id of applying(convection.estimators, scheme)) {
    if (!claims.has(id)) {
      const plain = onSquare({ id: 'convection', data: { f: 1 } }, { scheme, estimator: { id } }, 2);
      claims.set(id, (await firstStep({ ...plain, ...admittedBy(scheme) })).standing !== 'indicator');
    }
    if (claims.get(id)) bounds.push(id);
  }
  return bounds;
}

/** Each is affine or has one direction, so the ends of an edge tell where it crosses. `least` makes r + ½∇·w ≥ 0. */
const flows = fc.constantFrom(
  { w: [1, -2], at: () => [1, -2], least: 0 },
  { w: ['-Y', 'X'], at: (x, y) => [-y, x], least: 0 },
  { w: ['X + 1.5', '2 Y'], at: (x, y) => [x + 1.5, 2 * y], least: 0 },
  { w: ['2 - X', 0.5], at: (x) => [2 - x, 0.5], least: 0.5 },
  { w: ['2 + sin(3 Y)', 0], at: () => [1, 0], least: 0 },
);

/** Some edges that the flow enters by are inlets, and some that it leaves by are outlets. One is held. */
function partsFor({ outer, holes = [] }, at, isNatural) {
  return [outer, ...holes].flatMap((points, ring) => {
    const ends = points.map((a, edge) => [a, points[(edge + 1) % points.length]]);
    const turn =
      Math.sign(ends.reduce((sum, [a, b]) => sum + a[0] * b[1] - a[1] * b[0], 0)) * (ring === 0 ? 1 : -1);
    return ends.map(([a, b], edge) => {
      const leaving = [a, b].map(
        (end) => turn * (at(...end)[0] * (b[1] - a[1]) - at(...end)[1] * (b[0] - a[0])),
      );
      const kind = Math.min(...leaving) > 0.02 ? 'outlet' : Math.max(...leaving) < -0.02 ? 'inlet' : 'held';
      return {
        name: ring + edge > 0 && isNatural[edge % isNatural.length] ? kind : 'held',
        ring,
        edges: [edge],
      };
    });
  });
}

/** Random domains, materials and solutions, with K of size 1 to 1e-6, a reaction by region, and mixed conditions. */
export const convectionProblem = (scheme, mostTriangles = Infinity) =>
  fc
    .tuple(
      problemWithExactSolution,
      flows,
      fc.noBias(fc.integer({ min: 0, max: 6 })),
      fc.array(fc.constantFrom(0, 0, 1e-3, 1, '30 exp(X)'), { minLength: 3, maxLength: 3 }),
      fc.array(fc.boolean(), { minLength: 5, maxLength: 5 }),
    )
    .filter(([{ model }]) => !(admittedBy(scheme) && model.regions))
    .map(([drawn, { w, at, least }, power, reactions, isNatural]) => {
      const { domain, model, ...problem } = { ...drawn, ...admittedBy(scheme) };
      const scale = 10 ** -power / [model.data.K].flat()[0];
      const isScalar = scheme.flux === 'two-point';
      const scaled = (K) => (Array.isArray(K) && !isScalar ? K.map((k) => scale * k) : scale * [K].flat()[0]);
      const dataOf = (K, i) => ({ K: scaled(K), r: `${least} + ${reactions[i]}` });
      const parts = partsFor(domain, at, isNatural);
      const kinds = { held: 'dirichlet', inlet: 'inflow', outlet: 'neumann' };
      const regions = (domain.regions ?? []).map(({ name }, i) => [
        name,
        dataOf(model.regions?.[name].K ?? model.data.K, i + 1),
      ]);
      return {
        ...problem,
        domain: { ...domain, parts },
        model: {
          id: 'convection',
          exact: model.exact,
          data: { ...dataOf(model.data.K, 0), w },
          regions: Object.fromEntries(regions),
          boundary: Object.fromEntries(parts.map(({ name }) => [name, { [kinds[name]]: 'exact' }])),
        },
        scheme,
      };
    })
    .filter(
      (problem) =>
        mostTriangles === Infinity || firstMesh(parseScenario(problem)).nTriangles <= mostTriangles,
    );

/** What each bound says on each step, beside the true error in its norm. */
export async function verdictsOn(problem) {
  const byNorm = new Map();
  for (const id of await boundsFor(problem.scheme)) {
    const { norm } = convection.estimators.find((declared) => declared.id === id);
    byNorm.set(norm, [...(byNorm.get(norm) ?? []), id]);
  }
  const verdicts = [];
  for (const [id, ...others] of byNorm.values()) {
    const result = await reportOf({ ...problem, estimator: { id, others } });
    for (const step of result.steps) {
      for (const [name, { estimate, standing, caveats }] of Object.entries({
        [id]: step,
        ...step.others,
      }))
        verdicts.push({ id: name, estimate, standing, caveats, error: step.error ?? NaN });
    }
  }
  return verdicts;
}
