import { valueAt } from '../core/fem/piecewise-polynomial';
import { locate } from '../core/mesh/locate';
import type { Point } from '../core/scenario';
import type { Change, Lesson, Run } from './lesson';
import { rectangle } from './shapes';
import { between, claim, effectivity, formula, near, reading, text } from './writing';

const CORNERS = 32;

const discAt = (x: number, y: number): { name: string; polygon: Point[] } => ({
  name: 'disc',
  polygon: Array.from({ length: CORNERS }, (_, k): Point => {
    const angle = (2 * Math.PI * k) / CORNERS;
    const rounded = (value: number): number => Math.round(1e4 * value) / 1e4;
    return [rounded(x + 0.45 * Math.cos(angle)), rounded(y + 0.45 * Math.sin(angle))];
  }),
});

const vertices = (run: Run): number => run.frame(-1).mesh.vertices.length / 2;
const cutTriangles = (run: Run): number => (run.frame(-1).lines?.interface?.length ?? 0) / 4;
const hasSameMesh = (run: Run, other: Run): boolean =>
  String(run.frame(-1).mesh.vertices) === String(other.frame(-1).mesh.vertices);

/** The flux to the right, at the origin. */
function centralFlux(run: Run): number {
  const { mesh, meshes, fields } = run.frame(-1);
  const place = locate(meshes?.flux ?? mesh, 0, 0);
  return place ? valueAt(fields.flux, place.triangle, place.xi, place.eta) : NaN;
}

const gain = (run: Run, before: Run): number => centralFlux(run) / centralFlux(before);
const drift = (run: Run, before: Run): number => effectivity(run.last) / effectivity(before.last);

const oneMesh: Change = { adapt: { marking: 'none' } };

const ellipse: Change = {
  domain: { regions: [], parts: [] },
  mesh: { kind: 'grid', nx: 8, ny: 8 },
  parameters: { rho: 'sqrt(x^2 + (y/1.5)^2) 6.18/pi' },
  model: {
    data: { K: 'rho < 1 ? 1 : mu' },
    regions: {},
    boundary: {},
    exact: 'rho < 1 ? rho^5 : rho^5/mu + 1 - 1/mu',
  },
  scheme: { levelSet: 'rho - 1' },
  adapt: { theta: 0.35, maxDofs: 2500 },
};

export const cutInterface: Lesson = {
  scenario: {
    version: 1,
    title: 'Cutting through the mesh',
    domain: {
      outer: rectangle(-1, -1, 1, 1),
      regions: [discAt(0, 0)],
      parts: [
        { name: 'hot', ring: 0, edges: [3] },
        { name: 'cold', ring: 0, edges: [1] },
      ],
    },
    mesh: { kind: 'delaunay', size: 0.18 },
    parameters: { mu: 10 },
    sliders: { mu: { min: 0.01, max: 10_000, scale: 'log' } },
    model: {
      id: 'diffusion',
      data: { K: '1', f: '0' },
      regions: { disc: { K: 'mu' } },
      boundary: { default: { neumann: '0' }, hot: { dirichlet: '1' }, cold: { dirichlet: '0' } },
    },
    scheme: { id: 'cutfem' },
    adapt: { maxDofs: 3000 },
  },

  sources: [
    {
      authors: 'Capatina, Gouasmi and He',
      year: 2026,
      title:
        'Elliptic interface problem approximated by CutFEM: I. Flux recovery and numerical validation of adaptive mesh refinement',
    },
  ],
  cover: { step: 1, field: 'flux' },
  pages: [
    {
      title: 'A mesh that ignores the disc',
      change: oneMesh,
      text: [
        text`Heat flows from left to right, past a disc that conducts $\mu$ times better than the plate. The solution has a kink at the *interface* between them, and no linear function on a triangle can follow a kink.`,
        text`*CutFEM* gives each triangle that the interface cuts two linear functions, one for each material. *Nitsche’s method* glues them together: a gap between them is allowed, but penalized.`,
        reading(
          (run) => cutTriangles(run) > 0,
        )`The interface cuts ${cutTriangles} triangles, so ${vertices} vertices carry ${(run) => run.last.dofs} unknowns.`,
      ],
      question: 'What happens to the mesh when the disc moves?',
      answers: [
        ['It is made anew', (run, before) => vertices(run) !== vertices(before)],
        [
          'Its vertices move along',
          (run, before) => vertices(run) === vertices(before) && !hasSameMesh(run, before),
        ],
        ['Nothing: other triangles are cut', hasSameMesh],
      ],
      trial: { label: 'Move the disc', change: { domain: { regions: [discAt(0.3, 0.35)] } } },
      explanation: [
        'Only the doubled unknowns travel with the interface. The picture splits each cut triangle in three, to show both functions.',
        text`A cut may leave a mere sliver, on which a function would be almost free. The *ghost penalty* ties its slope to that of its neighbours.`,
        'Click the disc, then drag it about, and over the boundary too.',
      ],
    },
    {
      title: 'The flux bends',
      change: oneMesh,
      view: { field: 'flux' },
      sliders: ['mu'],
      text: [
        text`What leaves one material enters the other, so the normal flux is continuous. So is the slope of $u$ along the interface, and hence the tangential flux jumps by the factor $\mu$. With the normal $n$, the tangent $t$ and the conductivities $k_1$ and $k_2$, the arrows refract:`,
        formula`\sigma_1\cdot n=\sigma_2\cdot n,\qquad \frac{\sigma_1\cdot t}{k_1}=\frac{\sigma_2\cdot t}{k_2}.`,
        text`The *immersed Raviart–Thomas element* builds both laws into each cut triangle. The flux that you see also balances every triangle, cut or not.`,
        reading((run) => centralFlux(run) > 0)`At the centre of the plate it is ${centralFlux}.`,
      ],
      question:
        'The disc is made to conduct a hundred times better still. How much more heat passes its centre?',
      answers: [
        ['About a hundred times as much', (run, before) => gain(run, before) > 30],
        ['About ten times as much', (run, before) => between(gain(run, before), 3, 30)],
        ['Less than a quarter more', (run, before) => between(gain(run, before), 1, 1.25)],
      ],
      trial: { label: 'Set μ to 1,000', change: { parameters: { mu: 1000 } } },
      explanation: [
        claim(
          (run, before) => gain(run, before) > 1,
        )`The flux there was ${(_, before) => centralFlux(before)}, and is now ${centralFlux}.`,
        text`The heat must still cross the plate to reach the disc. In an endless plate, the flux in the disc is $2\mu/(\mu+1)$ times that far away: never more than twice. Slide $\mu$ below 1, and the arrows go round.`,
      ],
    },
    {
      title: 'An indicator for any contrast',
      change: ellipse,
      view: { field: 'indicators' },
      sliders: ['mu'],
      text: [
        text`Now the interface is an ellipse, given as the zero set of a formula, its *level set*. The outside conducts $\mu$ times better, and the exact solution is known. The indicator is the distance between the two fluxes:`,
        formula`\eta=\|K^{-1/2}(K\nabla u_h+\sigma_h)\|.`,
        reading(
          (run) => effectivity(run.last) > 0,
        )`On the last mesh it is ${(run) => effectivity(run.last)} times the true error.`,
      ],
      question: text`The contrast goes from 10 to 10,000. What becomes of that ratio?`,
      answers: [
        ['It grows more than tenfold', (run, before) => drift(run, before) > 10],
        ['It stays about the same', (run, before) => near(drift(run, before), 1, 0.15)],
        ['It falls below 1', (run) => effectivity(run.last) < 1],
      ],
      trial: { label: 'Set μ to 10,000', change: { parameters: { mu: 10_000 } } },
      explanation: [
        claim((run, before) =>
          [run, before].every(({ last }) => between(effectivity(last), 1.15, 1.5)),
        )`It was ${(_, before) => effectivity(before.last)}, and is now ${(run) => effectivity(run.last)}.`,
        text`Still, $\eta$ is no guaranteed bound. The solution has small gaps at the interface, and across a cut edge the flux is continuous only on average. These cost a further term $C\eta_\Gamma$, and nobody knows $C$.`,
      ],
    },
  ],
};
