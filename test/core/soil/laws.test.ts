import { describe, expect, test } from 'vitest';
import { levelLines } from '../../../src/core/fem/level-lines';
import { variable } from '../../../src/core/formula/algebra';
import { differentiate } from '../../../src/core/formula/differentiate';
import { Formula } from '../../../src/core/formula/formula';
import { Kirchhoff } from '../../../src/core/soil/kirchhoff';
import { ExponentialLaw, PowerLaw, VanGenuchtenLaw } from '../../../src/core/soil/laws';

const PRESSURES = [-9, -1.3, 0.2, 0.49];

describe.each([
  ['Brooks and Corey', new PowerLaw(0.5, 2, 0.7)],
  ['exponential', new ExponentialLaw(0.5, 0.8, 1)],
  ['van Genuchten, n < 2', new VanGenuchtenLaw(0.5, 2, 0.3)],
  ['van Genuchten, n = 4', new VanGenuchtenLaw(0.5, 1, 0.75)],
])('%s', (_, law) => {
  test('its values and slopes are those of its formulas', () => {
    const terms = Object.values(law.termsOf(variable('x')));
    const formula = new Formula([...terms, ...terms.map((term) => differentiate(term, 'x'))], 'law');
    for (const pressure of PRESSURES) {
      const { saturation, permeability, capacity, permeabilitySlope } = law.at(pressure);
      const ours = [saturation, permeability, capacity, permeabilitySlope];
      formula.at(pressure, 0).forEach((value, k) => expect(ours[k] / value).toBeCloseTo(1, 8));
      if (law.powers) {
        const { saturated, diffusivity } = law.powers;
        expect((saturated * saturation ** diffusivity * capacity) / permeability).toBeCloseTo(1, 10);
      }
    }
    expect(formula.at(0.7, 0)).toEqual([1, 1, 0, 0]);
  });

  test('S is inverted to full precision, however wet or dry', () => {
    for (const suction of [1e-12, 1e-3, 1, 300]) {
      const { saturation, deficit } = law.atSuction(suction);
      expect(law.suctionAt(saturation, deficit) / suction).toBeCloseTo(1, 11);
    }
  });

  test('Kirchhoff’s potential has the slope κ, and is inverted', () => {
    const potential = new Kirchhoff(law);
    for (const pressure of PRESSURES.slice(1)) {
      const slope = (potential.at(pressure + 1e-5) - potential.at(pressure - 1e-5)) / 2e-5;
      expect(slope / law.at(pressure).permeability).toBeCloseTo(1, 3);
      expect(potential.suctionAt(potential.at(pressure))).toBeCloseTo(law.alpha * (0.5 - pressure), 8);
    }
  });
});

test('van Genuchten’s law has its control values, and the cubic law its logarithm', () => {
  const { saturation, permeability } = new VanGenuchtenLaw(0, 2, 2 / 3).at(-0.5);
  expect(0.1 + 0.2 * saturation).toBeCloseTo(0.225992, 6);
  expect(permeability).toBeCloseTo(0.108681, 6);
  const potential = new Kirchhoff(new PowerLaw(1, 1, 1 / 3, 3));
  for (const pressure of PRESSURES) expect(potential.at(pressure)).toBeCloseTo(-Math.log(2 - pressure), 8);
});

test('a water table is drawn where the pressure passes its level', () => {
  const square = {
    vertices: Float64Array.of(0, 0, 1, 0, 1, 1, 0, 1),
    triangles: Int32Array.of(0, 1, 2, 0, 2, 3),
  };
  const heads = Float64Array.of(1, 1, -3, -3);
  expect([...levelLines(square, heads, 0)]).toEqual([1, 0.25, 0.25, 0.25, 0.25, 0.25, 0, 0.25]);
  expect(levelLines(square, heads, 1)).toHaveLength(0);
});
