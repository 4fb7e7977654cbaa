import {
  classical,
  controlFigures,
  controlNames,
  controls,
  controlStep,
  corner,
  layer,
  paperRun,
  totalIterations,
} from '../support/algebraic-cases';
import { roundsTo } from '../support/scenarios';
import type { Comparison, Paper } from './experiment';

const row = (quantity, paper, ours, agrees): Comparison => ({ quantity, paper, ours: String(ours), agrees });
const listed = (values, digits) => values.map((value) => value.toPrecision(digits)).join(', ');
const effectivity = ({ estimate, error }) => estimate / error;

/** Runs with both adaptive rules and with these tolerances, and what is asked of every problem. */
function compareRules(problem, omega, tolerances) {
  const [local, global] = ['local', 'global'].map((stopping) => paperRun(problem, omega, { stopping }));
  const fixed = tolerances.map((tolerance) => paperRun(problem, omega, classical(tolerance)));
  const thorough = fixed.at(-1);
  const iterates = [local, global, ...fixed].flat().flatMap((step) => step.iterates);
  const least = Math.min(...iterates.map(effectivity));
  const rows = [
    row(`least effectivity of ${iterates.length} iterates`, 'at least 1', least.toFixed(3), least >= 1),
    ...Object.entries({ local, global }).flatMap(([name, steps]) => {
      const [own, all] = [steps, thorough].map(totalIterations);
      const loss = Math.max(...steps.map(({ error }, k) => error / thorough[k].error));
      return [
        row(`iterations, ${name} rule against 1e-12`, 'far fewer', `${own} against ${all}`, own <= all / 2),
        row(`error, ${name} rule over 1e-12, at most`, 'almost no loss', loss.toFixed(3), loss <= 1.1),
      ];
    }),
  ];
  return { local, global, fixed, rows };
}

const aboutAsMany = (ratio) => ratio > 1 / 1.5 && ratio < 1.5;

export default {
  source: 'Dolejší, Šebestová and Vohralík (2015)',
  experiments: [
    {
      title: 'Control values on a mesh with hanging nodes',
      setting:
        'u = sin πx sin πy on 4 × 4 squares whose left half is cut once more, with the penalty 20 and GMRES run to convergence. The paper has no tables; these values are from an independent code, and all six digits must agree.',
      run: async () =>
        controls.map(([degree, estimator, symmetry, wanted]) => {
          const ours = controlFigures(controlStep(degree, estimator, symmetry));
          const quantity = `${controlNames.join(', ')}: p = ${degree}, ${estimator}, ${symmetry}`;
          return row(
            quantity,
            listed(wanted, 6),
            listed(ours, 6),
            ours.every((value, i) => roundsTo(value, wanted[i], 6)),
          );
        }),
    },
    {
      title: 'A corner singularity',
      setting:
        'u = r^(2/3) sin(2φ/3) on the L-shape, incomplete scheme with p = 2 and the penalty 20, five meshes by the paper’s marking with ω = 0.01, batches of 15 iterations. “Far fewer” must be at most half, counting those that look ahead; “almost no loss” is 10 %; “about as many” is a factor of 1.5.',
      async run() {
        const { local, fixed, rows } = compareRules(corner, 1e-2, [1e-4, 1e-12]);
        const triangles = local.map(({ elements }) => elements).join(', ');
        const errors = listed(
          local.map(({ error }) => error),
          3,
        );
        const [sizes, control] = ['96, 216, 384, 564, 771', '0.0662, 0.0418, 0.0264, 0.0167, 0.0106'];
        const [own, loose] = [local, fixed[0]].map(totalIterations);
        const last = effectivity(local.at(-1));
        return [
          row('triangles (independent code)', sizes, triangles, triangles === sizes),
          row('errors (independent code)', control, errors, errors === control),
          row(
            'effectivity on the last mesh, to 15 %',
            'near 2.3',
            last.toFixed(2),
            Math.abs(last / 2.3 - 1) < 0.15,
          ),
          ...rows,
          row(
            'iterations, local rule against 1e-4',
            'about as many',
            `${own} against ${loose}`,
            aboutAsMany(own / loose),
          ),
        ];
      },
      remark:
        'Our bound has a term for the Dirichlet data, which are singular at this corner; the paper’s has none. Our meshes need few iterations, and the local rule takes three or four batches on each, so it saves less than the global one. The tolerance refers to the right side, and a good first guess all but meets 1e-4; the paper does not say what its residual is relative to.',
    },
    {
      title: 'A steep layer',
      setting: 'u = atan 36x on 12 × 12 squares, with ω = 0.0033 and all else as for the corner.',
      async run() {
        const { local, global, rows } = compareRules(layer, 3.3e-3, [1e-12]);
        const [{ error, components: first }, { components: last }] = [local[0], local.at(-1)];
        const ours = listed([error, first.oscillation, first.flux], 3);
        const [ofGlobal, ofLocal] = [global, local].map(totalIterations);
        const ratio = last.flux / last.oscillation;
        return [
          row(
            'error, η_osc, η_F on the first mesh (independent code)',
            '0.809, 1.40, 0.994',
            ours,
            ours === '0.809, 1.40, 0.994',
          ),
          row('η_F/η_osc on the last mesh', '10 to 100', ratio.toPrecision(3), ratio >= 10 && ratio <= 100),
          ...rows,
          row(
            'iterations, global rule against local',
            'about half',
            `${ofGlobal} against ${ofLocal}`,
            aboutAsMany((2 * ofGlobal) / ofLocal),
          ),
        ];
      },
      remark:
        'The local rule must also satisfy the triangles far from the layer, whose error is tiny. η_osc falls faster than η_F, and on the last mesh is a little more than two orders below it.',
    },
  ],
} satisfies Paper;
