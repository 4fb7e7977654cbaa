// A node whose neighbours all belong to another node *follows* it: eliminated just before that
// leader, it causes no fill that the leader would not cause. Edges and interiors of finite elements
// follow their vertices, so only the vertices are dissected and separators run along mesh edges.

import { dissect } from './dissection';
import { Graph } from './graph';
import { filledWithNone, Ints, mark, Reals, rewind, Span, span, unset, zeros } from './memory';

enum Role {
  Leader,
  Follower,
  /** Coupled to a large share of the nodes, like the multiplier of a mean value. Goes last. */
  Hub,
  Placed,
}

let graph = unset<Graph>();
let roles = unset<Span<u8>>();
let neighbourOf = unset<Ints>();
let followers = unset<Ints>();
let followerStarts = unset<Ints>();

function allNeighboursShared(node: i32, leader: i32): bool {
  const neighbours = graph.neighbours;
  for (let k = graph.starts[node], end = graph.starts[node + 1]; k < end; k++)
    if (neighbourOf[neighbours[k]] !== leader) return false;
  return true;
}

function listFollowers(leader: i32, count: i32): i32 {
  const starts = graph.starts;
  const neighbours = graph.neighbours;
  const start = starts[leader];
  const end = starts[leader + 1];
  let marked = false;
  for (let k = end - 1; k >= start; k--) {
    const node = neighbours[k];
    const first = starts[node];
    const last = starts[node + 1] - 1;
    // Of two nodes with the same neighbours, the earlier one leads.
    if (last - first + i32(node <= leader) >= end - start) continue;
    if (neighbours[first] < neighbours[start] || neighbours[last] > neighbours[end - 1]) continue;
    if (!marked) for (let j = start; j < end; j++) neighbourOf[neighbours[j]] = leader;
    marked = true;
    if (!allNeighboursShared(node, leader)) continue;
    roles[node] = u8(Role.Follower);
    followers[count++] = node;
  }
  return count;
}

/** Appends the followers still waiting, by rising degree (interiors, then edges), and then the leader. */
function place(leader: i32, order: Ints, count: i32): i32 {
  const first = count;
  for (let k = followerStarts[leader]; k < followerStarts[leader + 1]; k++) {
    const node = followers[k];
    if (roles[node] === Role.Placed) continue;
    roles[node] = u8(Role.Placed);
    let at = count++;
    for (; at > first && graph.degree(order[at - 1]) > graph.degree(node); at--) order[at] = order[at - 1];
    order[at] = node;
  }
  order[count] = leader;
  return count + 1;
}

/** The nodes in an order of elimination that keeps the fill low. `points` may be null. */
export function fillReducingOrder(source: Graph, points: Reals): Ints {
  graph = source;
  const size = graph.size;
  const order = span<i32>(size);
  const scratch = mark();
  roles = zeros<u8>(size);
  neighbourOf = filledWithNone(size);
  followerStarts = zeros<i32>(size + 1);
  followers = span<i32>(graph.starts[size]);

  const hubDegree = i32(10 * sqrt(f64(size)));
  for (let node = 0, hubs = 0; node < size; node++) {
    let count = followerStarts[node];
    if (graph.degree(node) > hubDegree) {
      roles[node] = u8(Role.Hub);
      order[size - ++hubs] = node;
    } else if (roles[node] === Role.Leader) count = listFollowers(node, count);
    followerStarts[node + 1] = count;
  }
  rewind(followers.address(followerStarts[size]));

  const leaders = span<i32>(size);
  let leaderCount = 0;
  for (let node = 0; node < size; node++) if (roles[node] === Role.Leader) leaders[leaderCount++] = node;
  dissect(graph, points, leaders, leaderCount);
  for (let k = 0, count = 0; k < leaderCount; k++) count = place(leaders[k], order, count);
  rewind(scratch);
  return order;
}
