import {
  RESIDUAL_ESTIMATOR,
  residualEstimator,
  smoothingComponent,
  solverOptions,
  solverReadings,
} from '../../../complementarity/declaration';
import type { Additions } from '../../declaration';

export const smoothing: Additions = {
  components: [smoothingComponent],
  readings: solverReadings,
  schemes: [
    {
      id: 'smoothing',
      label: 'Smoothing and interior points',
      help: 'Four solvers for membranes at rest: on cell-centred finite volumes on an interval, and on linear elements in the plane.',
      degrees: [1],
      options: solverOptions({
        method: 'smoothing',
        complementarity: 'fischer-burmeister',
        mu: 1,
        hasInterior: true,
      }),
      estimator: RESIDUAL_ESTIMATOR,
      hasLowerBound: false,
    },
  ],
  estimators: [
    {
      ...residualEstimator,
      obstacle: ({ id }) => (id === 'smoothing' ? null : 'needs “Smoothing and interior points”'),
    },
  ],
};
