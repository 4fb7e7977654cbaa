import { hatGradients } from '../core/fem/reference';
import { valueAt } from '../core/fem/piecewise-polynomial';
import { normalJumps } from '../core/inspect/jumps';
import { AffineMap } from '../core/mesh/affine-map';
import { distance, vertexAt } from '../core/mesh/generate/plane';
import { triangleOf } from '../core/mesh/mesh';
import type { Point } from '../core/scenario';
import { balances, largest, largestJump, ROUND_OFF } from './fluxes';
import type { Lesson, Run } from './lesson';
import { polygon } from './shapes';
import { dolejsiErnVohralik } from './sources';
import { claim, errorOf, formula, isBound, text, up } from './writing';

const at: Point = [0.35, 0.25];

/** The vertex nearest to `at`, and the corners 3t + i at it. */
function patchOf(run: Run): { centre: Point; corners: number[] } {
  const { vertices, triangles } = run.frame(1).mesh;
  const away = (vertex: number): number => distance(vertexAt(vertices, vertex), at);
  const vertex = triangles.reduce((a, b) => (away(b) < away(a) ? b : a));
  return {
    centre: vertexAt(vertices, vertex),
    corners: [...triangles.keys()].filter((i) => triangles[i] === vertex),
  };
}

/** The largest jump of −ψ_a∇u_h in the middle of an edge that ends at a, or of any other. */
function pieceJump(run: Run, onSpokes: boolean): number {
  const { mesh, fields } = run.frame(1);
  const { centre } = patchOf(run);
  const { segments, values } = normalJumps(mesh, fields['raw-flux'], 1);
  const hat = (end: number): number =>
    Number(distance([segments[2 * end], segments[2 * end + 1]], centre) < ROUND_OFF);
  const middle = (edge: number): number => (hat(2 * edge) + hat(2 * edge + 1)) / 2;
  return largest(values.map((jump, edge) => (middle(edge) > 0 === onSpokes ? jump * middle(edge) : 0)));
}

/** ∫ ψ_a f − ∇ψ_a·∇u_h on each triangle of the patch, for f = 1. */
function dues(run: Run): number[] {
  const { mesh, fields } = run.frame(1);
  return patchOf(run).corners.map((corner) => {
    const triangle = triangleOf(corner);
    const map = new AffineMap(mesh).moveTo(triangle);
    const [x, y] = [0, 1].map((d) => valueAt(fields['raw-flux'], triangle, 1 / 3, 1 / 3, d));
    const [dXi, dEta] = hatGradients[corner % 3];
    return (map.det / 2) * (1 / 3 + x * map.dx(dXi, dEta) + y * map.dy(dXi, dEta));
  });
}

const total = (run: Run): number => dues(run).reduce((a, b) => a + b);
const joins = (run: Run): boolean => largestJump(run.frame(1), 'flux') < ROUND_OFF;

function underestimated(run: Run): number {
  const { indicators, error } = run.frame(1).fields;
  return indicators.coefficients.filter((eta, triangle) => eta < error.coefficients[triangle]).length;
}

export const patch: Lesson = {
  scenario: {
    version: 1,
    title: 'One patch at a time',
    domain: { outer: polygon(1, 0, 0.5, 0.9, -0.5, 0.9, -1, 0, -0.5, -0.9, 0.5, -0.9) },
    mesh: { kind: 'delaunay', size: 0.55 },
    model: { id: 'diffusion', data: { f: '1' } },
    adapt: { maxSteps: 1 },
  },
  sources: [dolejsiErnVohralik],
  cover: { step: 1, field: 'raw-flux' },
  pages: [
    {
      title: 'Cut the flux into pieces',
      view: { tool: 'patch', at, patch: 'hat' },
      text: [
        text`Repairing the whole flux at once would cost more than solving for $u_h$. So we cut the job up, with the *hat functions* that $u_h$ is made of.`,
        text`The hat $\psi_a$ is 1 at the vertex $a$ and 0 at all others. It lives on the triangles round $a$, its *patch*. All hats add up to 1, so they split the raw flux into small pieces:`,
        formula`-\nabla u_h=\sum_a-\psi_a\nabla u_h`,
        claim(
          (run) => patchOf(run).corners.length > 2,
        )`The page’s vertex has ${(run) => patchOf(run).corners.length} triangles in its patch. Click any other to see its hat.`,
      ],
      question: text`The raw flux jumps across edges. Where does the piece $-\psi_a\nabla u_h$ jump?`,
      answers: [
        ['On the rim of the patch', (run) => pieceJump(run, false) > ROUND_OFF],
        ['On the edges that meet at $a$', (run) => pieceJump(run, true) > ROUND_OFF],
        ['Nowhere', (run) => Math.max(pieceJump(run, true), pieceJump(run, false)) < ROUND_OFF],
      ],
      trial: { label: 'Show the piece', view: { patch: 'raw' } },
      explanation: [
        'The hat is zero on the rim, so the piece fades to nothing there. Its jumps lie inside the patch, and can be repaired without touching anything outside.',
      ],
    },
    {
      title: 'The weak form balances each patch',
      view: { tool: 'patch', at, patch: 'raw' },
      text: [
        text`We want to replace the piece by a field $\sigma_a$ that has no jumps and lets nothing through the rim. What should it carry off from each triangle? For the exact solution, the product rule gives the divergence of $-\psi_a\nabla u$. We ask the same of $\sigma_a$, with $u_h$ for $u$:`,
        formula`\nabla\cdot\sigma_a=\psi_a f-\nabla\psi_a\cdot\nabla u_h`,
        text`Integrated over a triangle, the right side is the heat that this triangle must give off, or take in if it is negative.`,
      ],
      question: text`The source is $f=1$. What do these amounts add up to over the patch of an inner vertex?`,
      answers: [
        ['Something positive, as the plate is heated', (run) => total(run) > ROUND_OFF],
        ['Something negative', (run) => total(run) < -ROUND_OFF],
        ['Exactly zero', (run) => Math.abs(total(run)) < ROUND_OFF],
      ],
      trial: { label: 'Show the balance', view: { patch: 'balance' } },
      explanation: [
        claim(
          (run) => Math.abs(total(run)) < ROUND_OFF && largest(dues(run)) > 1e-3,
        )`At the page’s vertex they range from ${(run) => Math.min(...dues(run))} to ${(run) => Math.max(...dues(run))}, and cancel.`,
        text`You know this sum. It is the weak form, tested with the hat:`,
        formula`\int f\,\psi_a-\int\nabla u_h\cdot\nabla\psi_a=0`,
        text`That is the very equation that $u_h$ solves. So the triangles can settle among themselves, by handing heat round the vertex, and none has to cross the rim.`,
      ],
    },
    {
      title: 'Repair, and add up',
      view: { tool: 'patch', at, patch: 'repaired' },
      text: [
        text`Many fields settle the patch, since heat may also circle round $a$. We take the one nearest to the piece, because that distance will go into the bound:`,
        formula`\sigma_a\ \text{ minimizes }\ \|\sigma_a+\psi_a\nabla u_h\|`,
        text`We look for it among *Raviart–Thomas* fields: polynomials that are described by their flow through each edge, so that neighbours agree on it. That is one tiny linear system for each vertex.`,
      ],
      question: text`No patch knows of the others. Which rules does the sum $\sigma_h=\sum_a\sigma_a$ obey?`,
      answers: [
        [
          'It has no jumps, but does not balance $f$',
          (run) => joins(run) && !balances(run.frame(1), 'flux', 1),
        ],
        ['It balances $f$, but jumps', (run) => !joins(run) && balances(run.frame(1), 'flux', 1)],
        ['Both: it is equilibrated', (run) => joins(run) && balances(run.frame(1), 'flux', 1)],
      ],
      trial: { label: 'Add the patches', view: { patch: 'sum' } },
      explanation: [
        'No piece jumps, so their sum does not. And as the hats add up to 1, their gradients add up to 0:',
        formula`\nabla\cdot\sigma_h=\sum_a(\psi_a f-\nabla\psi_a\cdot\nabla u_h)=f`,
        claim((run) =>
          isBound(run.last),
        )`This is the flux that Prager and Synge need. It proves that the error here is at most ${(run) => up(run.last.estimate)}, though we have no exact solution.`,
      ],
    },
    {
      title: 'One triangle’s share',
      change: { model: { data: {}, exact: 'cos(3 x + y)' }, mesh: { kind: 'delaunay', size: 0.4 } },
      view: { tool: 'element', at, field: 'indicators' },
      text: [
        text`A triangle’s indicator is the size of the repair on it, plus charges for data that the mesh cannot follow. Click a triangle to see its terms.`,
        formula`\eta_K\approx\|\nabla u_h+\sigma_h\|_K`,
        claim(
          (run) => run.last.estimate >= errorOf(run.last),
        )`This page has a known solution. The indicators together give ${(run) => up(run.last.estimate)}, above the true error of ${(run) => errorOf(run.last)}.`,
      ],
      question: text`Is each $\eta_K$ also above the error on its own triangle?`,
      answers: [
        ['Yes, on every triangle', (run) => underestimated(run) === 0],
        ['No, not on all', (run) => underestimated(run) > 0],
      ],
      trial: { label: 'Show the error beside it', view: { tool: 'draw', at: null, beside: 'error' } },
      explanation: [
        claim(
          (run) => underestimated(run) > 0,
        )`On ${underestimated} of the ${(run) => run.last.elements} triangles the indicator is the smaller.`,
        'The right angle came from integrating by parts over the whole plate, so only the total is guaranteed. The indicators are a guide to where the error is made.',
      ],
    },
  ],
};
