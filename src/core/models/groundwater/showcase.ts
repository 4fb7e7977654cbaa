import type { Room, Showcase } from '../declaration';
import { offset, place, rounded } from '../showcase';
import { SOILS } from './soils';

/** The wet thickness at the upstream end, in metres. */
const HEAD = 20;

/** Water flows through sand from left to right. It carries a spill to a well, which draws on a third of the breadth. */
export function showcase(room: Room): Showcase {
  const { width, breadth, lane } = room;
  const { K, porosity } = SOILS.sand;
  const slope = rounded(Math.min(0.01, 4 / width));
  const flow = K * HEAD * slope;
  const travel = (Math.max(lane[1][0] - lane[0][0], breadth / 2) * porosity) / (K * slope);
  const end = rounded(1.6 * travel, 1);
  const typed = (value: number): string => String(rounded(value));
  // The well stands aside, so that the plume is seen to bend.
  const well = place(room, [lane[1][0], lane[1][1] - breadth / 10]);
  return {
    model: {
      data: {
        alphaL: typed(breadth / 30),
        alphaT: typed(breadth / 150),
        diffusion: String(rounded((slope * breadth) / 1000, 1)),
      },
      boundary: { default: { dirichlet: `${HEAD} - ${slope} (${offset(room, 'x', room.x)})` } },
      sites: [
        { kind: 'well', at: well, data: { rate: typed((flow * breadth) / 3), radius: typed(breadth / 40) } },
        // About 100 g/m³ in the water that passes it.
        {
          kind: 'spill',
          at: place(room, lane[0]),
          data: { rate: typed(10 * flow * breadth), radius: typed(breadth / 10) },
        },
      ],
    },
    time: { end, step: end / 40, shortest: end / 40, longest: end / 40, levels: 6 },
    adapt: { tolerance: 0.2, maxDofs: 1500, maxSteps: 3 },
  };
}
