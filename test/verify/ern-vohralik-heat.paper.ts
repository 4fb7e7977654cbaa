import { heat } from '../../src/core/models/heat/declaration';
import { decay, decayControls } from '../support/heat-cases';
import { reportOf } from '../support/scenarios';
import { rowWithin, type Paper } from './experiment';

const lastOf = async (input) => (await reportOf(input)).steps.at(-1);

export default {
  source: 'Ern and Vohralík (2010)',
  experiments: [
    {
      title: 'The first eigenfunction dies down',
      setting:
        'The paper has no experiments, so these are control values. u = exp(−2π²t) sin πx sin πy up to t = 0.1, in n steps on n × n squares. Each row has the error in X, that of ∂/∂t in X′, η_sp, η_tm, η_IC and the bound of Theorem 3.2, and must agree to 0.5 %.',
      async run() {
        const comparisons = [];
        for (const [id, rows] of Object.entries(decayControls)) {
          for (const [n, ...controls] of rows) {
            const { error } = await lastOf(decay({ id }, n));
            const whole = await lastOf(decay({ id }, n, { id: 'space-time', others: ['parabolic'] }));
            const { space, time, initial } = whole.components;
            const ours = [error, whole.error - error, space, time, initial, whole.others.parabolic.estimate];
            comparisons.push(rowWithin(0.005, `\`${id}\`, n = ${n}`, controls, ours));
          }
        }
        return comparisons;
      },
    },
    {
      title: 'All seven schemes',
      setting:
        'The same problem with each scheme’s lowest degree. From n = 16 to 32, error and energy bound must fall with order 1, to within 0.15.',
      async run() {
        const comparisons = [];
        for (const { id } of heat.schemes) {
          const [coarse, fine] = [await lastOf(decay({ id }, 16)), await lastOf(decay({ id }, 32))];
          const orders = ['error', 'estimate'].map((key) => Math.log2(coarse[key] / fine[key]));
          comparisons.push({
            quantity: `\`${id}\`: orders of error and bound`,
            paper: '1, 1',
            ours: `${orders.map((order) => order.toFixed(2)).join(', ')} (effectivity ${(fine.estimate / fine.error).toFixed(2)})`,
            agrees: orders.every((order) => Math.abs(order - 1) <= 0.15),
          });
        }
        return comparisons;
      },
    },
  ],
} satisfies Paper;
