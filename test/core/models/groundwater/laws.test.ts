import { describe, expect, test } from 'vitest';
import { bicgstab } from '../../../../src/core/linalg/bicgstab';
import { multiply } from '../../../../src/core/linalg/sparse';
import { coarsen, plant, refine } from '../../../../src/core/mesh/forest';
import { WaterBalance } from '../../../../src/core/models/groundwater/flow';
import { freundlich, langmuir } from '../../../../src/core/models/groundwater/isotherms';
import { Aquifer } from '../../../../src/core/models/groundwater/layers';
import { remap } from '../../../../src/core/models/groundwater/remap';
import { AT_START, Simulation } from '../../../../src/core/models/groundwater/simulation';
import { SoluteBalance } from '../../../../src/core/models/groundwater/solute';
import { parseScenario } from '../../../../src/scenario/schema';
import { busyField, obliquePlume } from '../../../support/groundwater-cases';
import { firstMesh } from '../../../support/scenarios';

function steadyState(typed) {
  const scenario = parseScenario(typed);
  const simulation = new Simulation(scenario);
  const solved = simulation.solve(simulation.cellsOf(plant(firstMesh(scenario))), AT_START, null);
  return { simulation, equation: simulation.equation, ...solved };
}

function expectJacobian(balance, at) {
  const direction = at.map((_, k) => Math.sin(k * k));
  const [ahead, behind] = [1e-6, -1e-6].map(
    (h) => balance.at(at.map((x, k) => x + h * direction[k])).imbalances,
  );
  const slopes = multiply(balance.at(at).jacobian(), direction);
  const size = Math.max(...slopes.map(Math.abs));
  slopes.forEach((slope, k) =>
    expect(Math.abs((ahead[k] - behind[k]) / 2e-6 - slope)).toBeLessThan(1e-6 * size),
  );
}

test('the laws of an aquifer and their slopes are continuous', () => {
  const data = {
    bottom: 2,
    top: 12,
    porosity: 0.3,
    residual: 0.1,
    storage: 1e-3,
    drainage: 0.5,
    smoothing: 0.5,
  };
  const aquifer = new Aquifer(data);
  const at = (head) => ({ ...aquifer.at(head) });
  const pairs = [
    ['water', 'capacity'],
    ['mobility', 'mobilitySlope'],
    ['discharge', 'dischargeSlope'],
  ];
  for (const head of [0, 2, 2.2, 2.5, 7, 11.5, 11.8, 12, 12.2, 12.5, 20])
    for (const [value, slope] of pairs)
      for (const h of [1e-6, -1e-6])
        expect((at(head + h)[value] - at(head)[value]) / h).toBeCloseTo(at(head)[slope], 4);
  expect(at(7)).toMatchObject({ water: 2, mobility: 5, discharge: expect.closeTo(0, 12) });
  expect(at(20)).toMatchObject({ water: expect.closeTo(3.08, 12), mobility: 10, discharge: 4 });
});

test('each isotherm inverts its own storage', () => {
  for (const isotherm of [freundlich(0.3), freundlich(2), langmuir(0.01), langmuir(50)])
    for (const c of [-3, 1e-20, 0.1, 1e4]) {
      const amount = 0.25 * c + 2 * isotherm.sorbed(c);
      expect(isotherm.concentration(amount, 0.25, 2) / c).toBeCloseTo(1, 11);
    }
});

describe('the Jacobians agree with differences', () => {
  test.each(['plan', 'dupuit', 'hantush', 'section'])('of the flow: %s', (view) => {
    const { equation, cells, supplies, flow } = steadyState(busyField(view, '0'));
    const old = flow.layers.map(({ water }) => water);
    // Every range of the laws is met, the aquitard's too.
    const heads = flow.values.map((head, k) => head + (view === 'section' ? 0.4 : 14) * Math.sin(3 * k));
    expectJacobian(new WaterBalance(equation, cells, supplies, old, 0.1), heads);
  });

  test.each(['linear', 'freundlich', 'langmuir'])('of the solute: %s', (sorption) => {
    const { equation, cells, supplies, transport } = steadyState(
      busyField('plan', '1', { decay: 0.1 }, { sorption }),
    );
    const amounts = cells.sizes.map((size, k) => size * (2 + Math.sin(k)));
    expectJacobian(
      new SoluteBalance(equation, cells, supplies, transport.carrier, 'weighted', amounts, 2),
      amounts.map((a) => 1.1 * a),
    );
  });
});

test('the dispersion tensor is that of the oblique plume', () => {
  const { dispersion } = steadyState(obliquePlume(2, 1)).transport.carrier;
  dispersion.forEach((entry, k) => expect(entry).toBeCloseTo([0.356, 0.192, 0.244][k % 3], 10));
});

test('a remap is conservative and positive, and keeps constants', () => {
  const { simulation, cells } = steadyState(busyField('plan', '0'));
  const some = (mesh, every) => Array.from(mesh.regions.keys()).filter((k) => k % every === 0);
  const from = refine(refine(cells.mesh, some(cells.mesh, 2), 2), [3, 40, 41], 2);
  const merged = coarsen(
    coarsen(from, () => true),
    () => true,
  );
  const to = refine(merged, some(merged, 7), 2);
  const rough = Float64Array.from(from.triangles, (_, k) => 1 + Math.sin(k * k));
  const [moved, ones] = remap([rough, rough.map(() => 1)], from, to);
  expect(simulation.cellsOf(to).total(moved) / simulation.cellsOf(from).total(rough)).toBeCloseTo(1, 13);
  expect(Math.min(...moved)).toBeGreaterThanOrEqual(0);
  expect(Math.max(...moved)).toBeLessThanOrEqual(2);
  expect(Math.max(...ones.map((one) => Math.abs(one - 1)))).toBeLessThan(1e-14);
});

test('Bi-CGStab solves a convective system, and says when it has not', () => {
  const { balanced } = steadyState(busyField('plan', '1', { decay: 0.01 })).transport;
  const matrix = balanced.jacobian();
  const wanted = balanced.values.map((_, k) => Math.cos(k));
  const load = multiply(matrix, wanted);
  bicgstab(matrix, load, 1e-13, 200).forEach((x, k) => expect(x).toBeCloseTo(wanted[k], 8));
  expect(bicgstab(matrix, load, 1e-13, 1)).toBeNull();
  expect(bicgstab(matrix, load.fill(0), 1e-13, 1)).toEqual(load);
});
