// Domains with their first meshes. Each is drawn in [−1, 1]², and then scaled and shifted.
import { rectangle } from '../../src/lessons/shapes';
import { moved, randomDomain } from '../support/random-domain';
import { firstMesh } from '../support/scenarios';

const outline = (outer) => ({
  outer,
  holes: [],
  regions: [],
  parts: [0, 1].map((edge) => ({ name: `part${edge + 1}`, ring: 0, edges: [edge] })),
});
const coarse = (dice) => ({ kind: 'delaunay', size: dice.between(0.6, 3) });
const chunks = (values, n) =>
  Array.from({ length: values.length / n }, (_, i) => Array.from(values.subarray(n * i, n * i + n)));

const drawn = (dice) => ({ domain: dice.draw(randomDomain), mesh: coarse(dice) });

/** Its bubble vanishes all round it. */
function strip(dice) {
  const height = dice.chance(0.5) ? 1 : dice.decades(-4, 0);
  const mesh = { kind: 'grid', nx: dice.oneOf(1, 2, 4), ny: dice.oneOf(1, 2, 3) };
  return {
    domain: outline(rectangle(-1, -height, 1, height)),
    mesh,
    bubble: `(1 - X^2) (1 - (Y / ${height})^2)`,
  };
}

/** A star whose tips are as sharp as 2°. */
function spiky(dice) {
  const [corners, waist] = [dice.oneOf(6, 8, 10), dice.decades(-1.7, -0.5)];
  const outer = Array.from({ length: corners }, (_, i) => {
    const radius = i % 2 ? waist : dice.between(0.4, 1);
    return [Math.cos, Math.sin].map((wave) => radius * wave((2 * Math.PI * i) / corners));
  });
  return { domain: outline(outer), mesh: coarse(dice) };
}

/** A drawing is pressed flat together with its mesh, which leaves angles near 0° and 180°. */
function flattened(dice) {
  const { domain, mesh } = drawn(dice);
  const { vertices, triangles } = firstMesh({ domain: { ...domain, regions: [] }, mesh });
  const factor = dice.decades(-3, -0.5);
  const press = (ring) => ring.map(([x, y]) => [x, factor * y]);
  return {
    domain: { ...domain, outer: press(domain.outer), holes: domain.holes.map(press), regions: [] },
    mesh: { kind: 'given', vertices: press(chunks(vertices, 2)), triangles: chunks(triangles, 3) },
  };
}

const interval = (dice) => ({
  domain: { interval: [-1, 1], regions: [], parts: [] },
  mesh: { kind: 'grid', nx: dice.oneOf(1, 2, 5, 16) },
});

/** The border of a second material, at X = 1/16. */
export const BORDER = 0.0625;

export function shapeOf(dice, { mostTriangles, hasBorder, mayBeInterval, likesBubbles }) {
  if (likesBubbles && dice.chance(0.5)) return strip(dice);
  if (mayBeInterval && dice.chance(0.08)) return interval(dice);
  for (;;) {
    const shape = dice.oneOf(drawn, drawn, strip, spiky, flattened)(dice);
    const { domain, mesh } = shape;
    const isCut = hasBorder && mesh.kind === 'delaunay';
    if (isCut) domain.regions = [{ name: 'right', polygon: rectangle(BORDER, -2, 2, 2) }];
    if (mesh.kind === 'grid' || firstMesh({ domain, mesh }).nTriangles <= mostTriangles) return shape;
  }
}

export function placed({ domain, mesh }, size, [dx, dy]) {
  if (domain.interval) return { domain: { interval: [dx - size, dx + size] }, mesh };
  return {
    domain: moved(domain, size, [dx, dy]),
    mesh: {
      ...mesh,
      ...(mesh.size && { size: size * mesh.size }),
      ...(mesh.vertices && { vertices: mesh.vertices.map(([x, y]) => [size * x + dx, size * y + dy]) }),
    },
  };
}
