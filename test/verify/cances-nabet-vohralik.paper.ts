import { deviation, linearDrift, porous, tableRow, TABLES } from '../support/porous-cases';
import { reportOf } from '../support/scenarios';
import type { Paper } from './experiment';

const listed = (values) => values.map((value) => value.toExponential(3)).join(', ');

const tables = async () =>
  TABLES.flatMap(([problem, across, rows], table) =>
    Object.entries(rows).map(([n, printed]) => {
      const ours = tableRow(problem(Number(n), across)).slice(0, printed.length);
      return {
        quantity: `Table ${table + 1}, n = ${n}`,
        paper: listed(printed),
        ours: `${listed(ours)} (${(100 * deviation(ours, printed)).toFixed(2)} %)`,
        agrees: deviation(ours, printed) <= 0.005,
      };
    }),
  );

async function fluxTerm() {
  const comparisons = [];
  for (const [n, control] of [
    [4, 0.184],
    [8, 0.083],
  ]) {
    const { components, readings } = (await reportOf(linearDrift(n, 1))).steps.at(-1);
    comparisons.push({
      quantity: `η_F, n = ${n}`,
      paper: `${control} (control value)`,
      ours: `${components.flux.toPrecision(3)}, or ${(components.flux / readings['flux-error']).toFixed(2)} times the flux error`,
      agrees: Math.abs(components.flux / control - 1) <= 0.01,
    });
  }
  return comparisons;
}

async function stopping() {
  const outer = Array.from({ length: 48 }, (_, k) =>
    [Math.cos, Math.sin].map((wave) => 2.6 * wave((k * Math.PI) / 24)),
  );
  const model = {
    data: { mobility: 'u', pressure: '4u^3/3', f: 0 },
    exact: '(t + 1)^(-1/4) (1 - 3r^2/(64 (t + 1)^(1/4)))^(1/3)',
    boundary: { default: { dirichlet: 'exact' } },
    options: { start: 'nodal' },
  };
  const comparisons = [];
  for (const [share, printed] of [
    [0, 170],
    [0.01, 44],
    [0.1, 31],
    [0.5, 21],
  ]) {
    const nonlinear = share ? { stopping: 'adaptive', share } : { stopping: 'classical' };
    const input = {
      ...porous(model, { end: 0.1, step: 0.01 }),
      domain: { outer },
      mesh: { kind: 'delaunay', size: 0.16 },
      nonlinear,
    };
    const count = (await reportOf(input)).steps.reduce((sum, step) => sum + step.iterations, 0);
    comparisons.push({
      quantity: share ? `γ = ${share}` : 'classical',
      paper: String(printed),
      ours: String(count),
      agrees: Math.abs(count / printed - 1) <= 0.25,
    });
  }
  return comparisons;
}

export default {
  source: 'Cancès, Nabet and Vohralík (2018)',
  experiments: [
    {
      title: 'Tables 1 to 7',
      setting:
        'Linear drift (1 to 3) and a travelling front (4 to 7) on n × n squares, from nodal initial values. The relative L¹, L² and L∞ errors against the interpolant of u, and in Tables 1 to 3 min u_h, must all be within 0.5 %.',
      run: tables,
    },
    {
      title: 'The flux term',
      setting:
        'Linear drift with K = 1. The paper prints no estimates. The integrand has kinks, so 1 % is allowed for the quadrature.',
      run: fluxTerm,
    },
    {
      title: 'Table 10',
      setting:
        'Newton iterations in ten steps of a Barenblatt solution on a disk of radius 2.6, to within 25 %.',
      run: stopping,
      remark:
        'This table does not reproduce. With the printed data the front lies outside the disk, and the problem is easy. The printed linearization is also not the Jacobian of the scheme, which we use. Only the saving by adaptive stopping carries over.',
    },
  ],
} satisfies Paper;
