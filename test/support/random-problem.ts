import fc from 'fast-check';
import { randomDomain } from './random-domain';

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((k) => min + ((max - min) * k) / 1000);

/** A number, or a turned tensor with eigenvalues up to 30 apart, of size 10^±decades. */
const conductivity = (decades) =>
  fc
    .tuple(between(-decades, decades), fc.option(fc.tuple(between(1, 30), between(0, Math.PI))))
    .map(([power, shape]) => {
      if (!shape) return 10 ** power;
      const [ratio, c, s] = [shape[0], Math.cos(shape[1]), Math.sin(shape[1])];
      return [ratio * c * c + s * s, (ratio - 1) * c * s, ratio * s * s + c * c].map(
        (entry) => entry * 10 ** power,
      );
    });

/** In X and Y, which are parameters, so that a problem can be moved with its domain. */
const smoothFunction = fc
  .tuple(fc.nat(4), between(0.5, 5), between(0.5, 5), between(-1, 1))
  .map(
    ([kind, a, b, c]) =>
      [
        `sin(${a} X + ${c}) cos(${b} Y)`,
        `exp(${c} X) sin(${b} Y + 1) + X Y`,
        `(X + ${c})^7 + ${a} X^3 Y^5`,
        `exp(-${10 * a} ((X - ${c / 2})^2 + (Y - 0.2)^2)) + X`,
        `atan(${4 * a} (X + ${c} Y - 0.1))`,
      ][kind],
  );

const kinds = fc.array(fc.constantFrom('dirichlet', 'neumann'), { minLength: 4, maxLength: 4 });
const names = (domain) => ['default', ...new Set(domain.parts.map(({ name }) => name))];
const typed = (domain, size, model) => ({
  version: 1,
  domain,
  mesh: { kind: 'delaunay', size },
  parameters: { X: 'x', Y: 'y' },
  model: { id: 'diffusion', ...model },
  adapt: { maxSteps: 2 },
});

/** One material; any mix of conditions, pure Neumann included; all data derived. */
const oneMaterial = fc
  .tuple(randomDomain, between(0.4, 2), conductivity(3), smoothFunction, kinds)
  .map(([domain, size, K, exact, kind]) =>
    typed(domain, size, {
      data: { K },
      exact,
      boundary: Object.fromEntries(names(domain).map((name, i) => [name, { [kind[i]]: 'exact' }])),
    }),
  );

/** Two materials that meet at X = 1/16. The solution is zero there, with a continuous normal flux. */
const twoMaterials = fc.tuple(oneMaterial, between(-4, 4)).map(([problem, power]) => {
  const region = {
    name: 'right',
    polygon: [
      [0.0625, -2],
      [2, -2],
      [2, 2],
      [0.0625, 2],
    ],
  };
  const exact = `(X - 0.0625) (${problem.model.exact}) / (X > 0.0625 ? ${10 ** power} : 1)`;
  return {
    ...problem,
    domain: { ...problem.domain, regions: [region] },
    model: { ...problem.model, data: { K: 1 }, regions: { right: { K: 10 ** power } }, exact },
  };
});

export const problemWithExactSolution = fc.oneof(oneMaterial, twoMaterials);

/** Any materials in any regions, and u = 0 on the first edge at least, so that energies give a bound from below. */
export const problemWithoutExactSolution = fc
  .tuple(
    randomDomain,
    between(0.4, 2),
    fc.array(conductivity(2), { minLength: 3, maxLength: 3 }),
    smoothFunction,
    smoothFunction,
    kinds,
  )
  .map(([drawn, size, K, f, g, kind]) => {
    const domain = { ...drawn, parts: [...drawn.parts, { name: 'held', ring: 0, edges: [0] }] };
    const boundary = names(drawn).map((name, i) => [
      name,
      kind[i] === 'neumann' ? { neumann: g } : { dirichlet: 0 },
    ]);
    return typed(domain, size, {
      data: { K: K[0], f },
      regions: Object.fromEntries(domain.regions.map(({ name }, i) => [name, { K: K[i + 1], f: i - 1 }])),
      boundary: { ...Object.fromEntries(boundary), held: { dirichlet: 0 } },
    });
  });
