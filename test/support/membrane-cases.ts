// The benchmarks of Dabaghi, Martin and Vohralík (2020), on a polygon in the unit disk.
const circle = (radius, corners) =>
  Array.from({ length: corners }, (_, k) =>
    [Math.cos, Math.sin].map((wave) => radius * wave((2 * Math.PI * k) / corners)),
  );

const onDisk = (size, model, rest, regions = []) => ({
  version: 1,
  domain: { outer: circle(1, Math.ceil(7 / size)), regions },
  mesh: { kind: 'delaunay', size },
  parameters: { G: 0.05, c: 'sqrt(2) / (sqrt(2) - 1)' },
  model: { id: 'membranes', ...model },
  adapt: { marking: 'none' },
  ...rest,
});

const loads = { f1: 'r^2 < 1/2 ? -10 G : -8 G', f2: 'r^2 < 1/2 ? -6 G : -G c (1 + 8 r - 18 r^2) / r' };

/** The steady state of Test 1. The rim takes its heights, and the typed loads are checked against it. */
export const atRest = (size, rest = {}) =>
  onDisk(
    size,
    {
      data: loads,
      exact: 'G (2 r^2 - 1)',
      options: {
        exactGap: 'r^2 < 1/2 ? 0 : G (2 r^2 - 1) (1 - c (1 - r))',
        exactForce: 'r^2 < 1/2 ? 2 G : 0',
      },
    },
    rest,
  );

export const firstTest = (size, rest = {}) =>
  onDisk(size, { data: { ...loads, g: 'G', initial1: 'G' } }, { time: { end: 0.3, step: 0.001 }, ...rest });

/** The mesh is fitted to the rings on which the loads jump. */
export function secondTest(size, steps, rest = {}) {
  const rings = [
    [0.8, -50, -30],
    [0.6, 50, 70],
    [0.4, -50, -40],
    [0.2, -20, 90],
  ];
  const model = {
    data: { g: 'G', initial1: 'G', f1: '50 G', f2: '40 G' },
    regions: Object.fromEntries(rings.map(([, f1, f2], k) => [`ring${k}`, { f1: `${f1} G`, f2: `${f2} G` }])),
  };
  const regions = rings.map(([radius], k) => ({
    name: `ring${k}`,
    polygon: circle(radius, Math.ceil((7 * radius) / size)),
  }));
  return onDisk(size, model, { time: { end: steps / 1000, step: 0.001 }, ...rest }, regions);
}

/** Contact where x < 0.25, on any domain and up to its rim. All data are derived. */
export const halfPlane = {
  id: 'membranes',
  exact: 'sin(2 x + y)',
  options: { exactGap: 'x < 0.25 ? 0 : (x - 0.25)^2 (2 + sin(3 y))', exactForce: 'x < 0.25 ? 3 + y : 0' },
};

/** On the unit square, with contact left of `edge`, which may move. */
export const zipper = (edge) => ({
  id: 'membranes',
  data: { g: 0, mu1: 0.5, mu2: 2 },
  boundary: { default: { dirichlet: 0 } },
  exact: '(1 + 5 t) x (1 - x) y (1 - y)',
  options: {
    exactGap: `x < ${edge} ? 0 : 20 (1 - 4 t^2) (x - (${edge}))^2 (1 - x) y (1 - y)`,
    exactForce: `x < ${edge} ? 2 + y : 0`,
  },
});
