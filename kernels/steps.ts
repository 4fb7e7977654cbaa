import { Graph } from './graph';
import { Ints, record, span } from './memory';

/** A graph numbered by the steps of an elimination, so that neighbours are mostly near in memory. */
@unmanaged
export class Steps {
  size: i32;
  /** Earlier neighbours lie from starts[s] up to splits[s], then comes a gap of one, then the later ones. */
  starts: Ints;
  splits: Ints;
  neighbours: Ints;
  /** The unknowns of each step, in their original numbering. */
  firstUnknowns: Ints;
  weights: Ints;
}

function renumberNode(graph: Graph, node: i32, stepOf: Ints, steps: Steps): void {
  const source = graph.neighbours;
  const target = steps.neighbours;
  const step = stepOf[node];
  let earlier = steps.starts[step];
  let later = earlier + graph.degree(node) - 1;
  // Writing to both ends and keeping one spares a branch that could not be predicted.
  for (let k = graph.starts[node], end = graph.starts[node + 1]; k < end; k++) {
    const neighbour = stepOf[source[k]];
    target[earlier] = neighbour;
    target[later] = neighbour;
    earlier += i32(neighbour < step);
    later -= i32(neighbour > step);
  }
  steps.splits[step] = earlier;
  steps.firstUnknowns[step] = graph.firstUnknown[node];
  steps.weights[step] = graph.weight(node);
}

export function renumber(graph: Graph, order: Ints): Steps {
  const size = graph.size;
  const steps = record<Steps>();
  const starts = span<i32>(size + 1);
  const stepOf = span<i32>(size);
  starts[0] = 0;
  for (let step = 0; step < size; step++) {
    stepOf[order[step]] = step;
    starts[step + 1] = starts[step] + graph.degree(order[step]);
  }
  steps.size = size;
  steps.starts = starts;
  steps.splits = span<i32>(size);
  steps.neighbours = span<i32>(starts[size]);
  steps.firstUnknowns = span<i32>(size);
  steps.weights = span<i32>(size);
  for (let node = 0; node < size; node++) renumberNode(graph, node, stepOf, steps);
  return steps;
}
