// The loop of src/core/estimators/equilibration.ts, which states the problem.

import { Ints, mark, NONE, Reals, rewind, span, unset } from './memory';
import { Job, PatchKind } from './patch-records';
import { factorSkyline, solveSkyline } from './skyline';

function next(corner: i32): i32 {
  return u32(corner) % 3 === 2 ? corner - 2 : corner + 1;
}

/** For each triangle of the fan: its number, its corner, K/det K on the reference triangle, and twice its area. */
@unmanaged
class Member {
  triangle: i32;
  corner: i32;
  xiXi: f64;
  xiEta: f64;
  etaEta: f64;
  det: f64;
}

// The patch in hand. A triangle's inputs are τ̂, |T| f, then by turns the moments of the flux that enters and leaves.
let members: usize;
let inputs = unset<Reals>();
let divergences = unset<Reals>();
let unknowns = unset<Reals>();
let factor = unset<Reals>();
let nData: i32;
let nInputs: i32;

function member(i: i32): Member {
  return changetype<Member>(members + usize(i) * offsetof<Member>());
}

function gather(job: Job, kind: PatchKind, first: i32): void {
  const nFlux = job.nFlux;
  const width = kind.width;
  for (let i = 0, corner = first; i < kind.nTriangles; i++) {
    const triangle = i32(u32(corner) / 3);
    const a = job.vertices.from(2 * job.triangles[3 * triangle]);
    const b = job.vertices.from(2 * job.triangles[3 * triangle + 1]);
    const c = job.vertices.from(2 * job.triangles[3 * triangle + 2]);
    const xXi = b[0] - a[0];
    const yXi = b[1] - a[1];
    const xEta = c[0] - a[0];
    const yEta = c[1] - a[1];
    const det = xXi * yEta - xEta * yXi;
    const k = job.conductivities.from(6 * job.rows[triangle]);
    const scale = 0.5 / (det * (k[0] * k[2] - k[1] * k[1]));
    const own = member(i);
    own.triangle = triangle;
    own.corner = corner - 3 * triangle;
    own.det = det;
    own.xiXi = scale * (k[0] * yEta * yEta - 2 * k[1] * yEta * xEta + k[2] * xEta * xEta);
    own.xiEta = scale * (k[1] * (yEta * xXi + xEta * yXi) - k[0] * yEta * yXi - k[2] * xEta * xXi);
    own.etaEta = scale * (k[0] * yXi * yXi - 2 * k[1] * yXi * xXi + k[2] * xXi * xXi);

    const data = inputs.from(i * nInputs);
    const flux = job.flux.from(2 * nFlux * triangle);
    for (let j = 0; j < nFlux; j++) {
      data[j] = yEta * flux[j] - xEta * flux[nFlux + j];
      data[nFlux + j] = xXi * flux[nFlux + j] - yXi * flux[j];
    }
    for (let j = 0; j < job.nSource; j++)
      data[2 * nFlux + j] = 0.5 * det * job.source[triangle * job.nSource + j];
    let table = kind.corners[own.corner].divergence;
    for (let row = 0; row < width; row++, table = table.from(nData)) {
      let sum: f64 = 0;
      for (let j = 0; j < nData; j++) sum += table[j] * data[j];
      divergences[i * width + row] = sum;
    }
    if (i + 1 < kind.nTriangles) corner = next(job.twins[next(corner)]);
  }
}

/** Each total flux is the one before plus the source between them. */
function walk(kind: PatchKind, outflows: Reals): void {
  const n = kind.nTriangles;
  let total: f64 = 0;
  let area: f64 = 0;
  for (let i = 0; i < n; i++) {
    total += divergences[i * kind.width];
    area += member(i).det;
  }
  let carried: f64 = 0;
  let imbalance = kind.isClosed ? total : 0;
  if (kind.isNeumannFirst) carried = -outflows[0];
  else if (kind.isNeumannLast) carried = outflows[1] - total;
  if (kind.isNeumannFirst && kind.isNeumannLast) imbalance = total - outflows[0] - outflows[1];
  const perArea = imbalance / area;
  for (let i = 0; i < n; i++) {
    const sides = inputs.from(i * nInputs + nData);
    sides[0] = carried;
    carried += divergences[i * kind.width] - perArea * member(i).det;
    sides[1] = carried;
    if (!kind.isNeumannFirst && !kind.isNeumannLast) continue;
    for (let m = 1; m <= kind.degree; m++) {
      sides[2 * m] = i === 0 ? -outflows[2 * m] : 0;
      sides[2 * m + 1] = i === n - 1 ? outflows[2 * m + 1] : 0;
    }
  }
}

function factorize(kind: PatchKind): void {
  const pairs = (kind.width * (kind.width + 1)) >> 1;
  for (let k = 0; k <= kind.nEntries; k++) factor[k] = 0;
  for (let i = 0; i < kind.nTriangles; i++) {
    const own = member(i);
    const entries = kind.entries.from(i * pairs);
    let parts = kind.corners[own.corner].stiffness;
    for (let k = 0; k < pairs; k++, parts = parts.from(3)) {
      factor[entries[k]] += own.xiXi * parts[0] + own.xiEta * parts[1] + own.etaEta * parts[2];
    }
  }
  factorSkyline(kind.nUnknowns, kind.firsts, kind.offsets, factor);
}

function solveForStreamFunction(kind: PatchKind, nSideInputs: i32): void {
  const count = nData + nSideInputs;
  for (let i = 0; i < kind.nTriangles; i++) {
    const own = member(i);
    const data = inputs.from(i * nInputs);
    for (let row = 0; row < kind.width; row++) {
      let parts = kind.corners[own.corner].load.from(3 * row * nInputs);
      let firstTwo = f64x2.splat(0);
      let third: f64 = 0;
      for (let j = 0; j < count; j++, parts = parts.from(3)) {
        firstTwo = f64x2.add(firstTwo, f64x2.mul(v128.load(parts.address()), f64x2.splat(data[j])));
        third += parts[2] * data[j];
      }
      unknowns[kind.unknowns[i * kind.width + row]] +=
        own.xiXi * f64x2.extract_lane(firstTwo, 0) +
        own.xiEta * f64x2.extract_lane(firstTwo, 1) +
        own.etaEta * third;
    }
  }
  solveSkyline(kind.nUnknowns, kind.firsts, kind.offsets, factor, unknowns);
  unknowns[NONE] = 0;
}

/** In place of the stream function: the total fluxes with the least sum of squares, whatever K and the target. */
function takeLeastCirculation(kind: PatchKind): void {
  const hat = kind.unknowns[kind.width - 1];
  let total = kind.isClosed ? 0 : inputs[nData];
  for (let i = 0; i < kind.nTriangles; i++) total += inputs[i * nInputs + nData + 1];
  if (hat !== NONE) unknowns[hat] = -total / f64(kind.nTriangles + 1 - kind.isClosed);
}

function scatter(job: Job, kind: PatchKind, nSideInputs: i32): void {
  const width = kind.width;
  // The curl of the hat function circles the vertex.
  const circulation = unknowns[kind.unknowns[width - 1]];
  for (let i = 0; i < kind.nTriangles; i++) {
    const own = member(i);
    const tables = kind.corners[own.corner];
    const sum = job.sum.from(own.triangle * job.nSum);
    const sides = inputs.from(i * nInputs + nData);
    const left = next(own.corner);
    const entered = next(left);
    for (let j = 1; j < width; j++) {
      sum[kind.interior[j]] += divergences[i * width + j];
      sum[tables.curls[j - 1]] += tables.signs[j - 1] * unknowns[kind.unknowns[i * width + j - 1]];
    }
    sum[entered] -= circulation;
    sum[left] += circulation;
    for (let m = 0; 2 * m < nSideInputs; m++) {
      sum[m * (m + 2) + entered] -= sides[2 * m];
      sum[m * (m + 2) + left] += sides[2 * m + 1];
    }
  }
}

function addPatchFlux(job: Job, kind: PatchKind, first: i32, outflows: Reals): void {
  const start = mark();
  const n = kind.nTriangles;
  nInputs = nData + 2 * (kind.degree + 1);
  members = span<u8>(n * offsetof<Member>()).address();
  inputs = span<f64>(n * (nInputs + kind.width) + kind.nUnknowns + 1);
  divergences = inputs.from(n * nInputs);
  // Functions that are held at zero share the place before the first unknown.
  unknowns = divergences.from(n * kind.width + 1);
  for (let k = NONE; k < kind.nUnknowns; k++) unknowns[k] = 0;

  const nSideInputs = kind.isNeumannFirst || kind.isNeumannLast ? nInputs - nData : 2;
  gather(job, kind, first);
  walk(kind, outflows);
  if (!job.minimizes) {
    takeLeastCirculation(kind);
  } else {
    factor = job.keepsFactors ? job.factors : span<f64>(kind.nEntries + 1);
    job.factors = job.factors.from(job.keepsFactors ? kind.nEntries + 1 : 0);
    if (!job.isFactored) factorize(kind);
    solveForStreamFunction(kind, nSideInputs);
  }
  scatter(job, kind, nSideInputs);
  rewind(start);
}

/**
 * A patch is three numbers: its kind, its first corner, and the moments of σ_a·n on its first and last side, by
 * turns.
 */
export function equilibratePatches(job: Job, patches: Ints, count: i32): void {
  nData = 2 * job.nFlux + job.nSource;
  for (let k = 0; k < 3 * count; k += 3) {
    addPatchFlux(job, changetype<PatchKind>(patches[k]), patches[k + 1], changetype<Reals>(patches[k + 2]));
  }
}
