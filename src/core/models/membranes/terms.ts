// The terms of the bounds for one iterate. At rest, the iterate is its own predecessor and the step has length 1.
import { neumannTerm, sourceMisfits } from '../../estimators/data-terms';
import { gradient, normsOf, rootOfSquares } from '../../fem/calculus';
import { dimension } from '../../fem/dubiner';
import { blend, type PiecewisePolynomial } from '../../fem/piecewise-polynomial';
import { fluxAsPolynomial, type RaviartThomasField } from '../../fem/raviart-thomas';
import { gatherNorms, transfer } from '../../fem/transfer';
import { multiply } from '../../linalg/sparse';
import { AffineMap } from '../../mesh/affine-map';
import { discretizationOf, inSquares, TERMS, type Shares, type Terms } from './bounds';
import { forceOf } from './contact';
import { SIGNS } from './equation';
import { residualFunction, sumOfFluxes } from './fluxes';
import type { Level } from './level';
import type { Slab } from './slab';
import { unknownsOf } from './system';

export interface Reconstruction {
  /** f̃ − ∂u_h/∂t + ελ_h. */
  source: PiecewisePolynomial;
  discretization: RaviartThomasField;
  /** Null after a direct solve. */
  algebraic: RaviartThomasField | null;
}

export function reconstruct(slab: Slab, level: Level, isSolved: boolean): Reconstruction[] {
  const { mesh, nodes } = level;
  const { system, rate } = slab;
  const m = nodes.free.length;
  const force = forceOf(nodes, level.moments);
  const applied = isSolved ? null : multiply(system.matrix, unknownsOf(nodes, level));
  const residual = applied?.map((value, row) => system.load[row] - value);
  return slab.loads.map(({ source, inflows }, index) => {
    const u = level.u[index];
    const r = residual && residualFunction(nodes, residual.subarray(index * m, index * m + m));
    const own = blend([1, source], [-rate, u]);
    const signed = blend([SIGNS[index], force]);
    const fluxes = slab.fluxes[index];
    return {
      source: blend([1, own], [1, signed]),
      discretization: fluxes.discretization(
        gradient(mesh, u),
        r ? blend([1, own], [-1, r]) : own,
        signed,
        inflows,
      ),
      algebraic: r ? fluxes.algebraic(r) : null,
    };
  });
}

export interface Measured {
  terms: Terms;
  /** What a finer mesh would reduce on each triangle, and what a shorter step would. */
  inSpace(): Shares;
  inTime: number;
}

export function measure(slab: Slab, level: Level, isSolved: boolean): Measured {
  const { mesh, nodes } = level;
  const { common, rate, friedrichs, lifting } = slab;
  const before = slab.before ?? level;
  const none = new Float64Array(mesh.nTriangles);
  const now = (field: PiecewisePolynomial): PiecewisePolynomial => transfer(field, mesh, common);
  const then = (field: PiecewisePolynomial): PiecewisePolynomial => transfer(field, before.mesh, common);
  const norms = (field: PiecewisePolynomial): Shares => gatherNorms(normsOf(common, field), common, mesh);
  const map = new AffineMap(mesh);

  const pair = reconstruct(slab, level, isSolved).map(({ source, discretization, algebraic }, index) => {
    const { data, sourceDetail } = slab.given[index];
    const { tension } = slab.membranes.pair[index];
    /** μ^−½ times a norm. */
    const weighed = (of: Shares): Shares => of.map((norm, k) => norm / Math.sqrt(tension[mesh.regions[k]]));
    const fluxOf = (field: PiecewisePolynomial): PiecewisePolynomial => {
      const slope = gradient(common, field);
      const size = 2 * dimension(slope.degree);
      slope.coefficients.forEach(
        (c, k) => (slope.coefficients[k] = -tension[common.regions[(k / size) | 0]] * c),
      );
      return slope;
    };

    // What the flux misses of the source has no mean on any triangle, and neither has what coarsening drops.
    const whole = algebraic ? sumOfFluxes(discretization, algebraic) : discretization;
    const misfits = sourceMisfits(mesh, { ...data.source, ...source }, whole);
    const onEdges = neumannTerm(mesh, data.conductivity, data, whole);
    const local = weighed(
      misfits.map((misfit, k) => {
        const missed = Math.hypot(misfit, sourceDetail[k]) + (slab.dropped?.[index][k] ?? 0);
        return (map.moveTo(k).diameter() / Math.PI) * missed;
      }),
    ).map((term, k) => term + onEdges[k]);
    const withLocal = (of: Shares): Shares => weighed(of).map((term, k) => term + local[k]);

    // The mean square of an affine function of time is the square in the middle and a twelfth of that of its change.
    const last = fluxOf(now(level.admissible[index]));
    const change = slab.before && blend([1, last], [-1, fluxOf(then(before.admissible[index]))]);
    const moved = change ? norms(change).map((norm) => norm / Math.sqrt(12)) : none;
    const middle = change ? blend([1, last], [-1 / 2, change]) : last;
    const sigma = now(fluxAsPolynomial(mesh, discretization));
    const carrier = algebraic && now(fluxAsPolynomial(mesh, algebraic));
    const repair = blend([1, sigma], [-1, middle]);
    const discreteFlux = withLocal(inSquares(norms(repair), moved));

    function ofShift(name: 'atNodes' | 'between'): Shares[] {
      const [a, b] = [before[name]?.[index], level[name]?.[index]];
      if (!a && !b) return [none, none];
      const mix = (first: number, second: number): PiecewisePolynomial =>
        a && b
          ? blend([first, then(a)], [second, now(b)])
          : a
            ? blend([first, then(a)])
            : blend([second, now(b!)]);
      const step = mix(-1, 1);
      const slopes = inSquares(
        norms(fluxOf(mix(1 / 2, 1 / 2))),
        norms(fluxOf(step)).map((norm) => norm / Math.sqrt(12)),
      );
      return [weighed(slopes), norms(step).map((norm) => friedrichs[index] * rate * norm)];
    }
    const [[overlap, overlapRate], [sag, sagRate]] = [ofShift('atNodes'), ofShift('between')];
    return {
      terms: {
        flux: carrier ? withLocal(inSquares(norms(blend([1, repair], [1, carrier])), moved)) : discreteFlux,
        algebraic: carrier ? weighed(norms(carrier)) : none,
        discreteFlux,
        overlap,
        overlapRate,
        sag,
        sagRate,
      },
      atEnd: (): Shares => withLocal(norms(blend([1, sigma], [-1, last]))),
      inTime: 2 * rootOfSquares(weighed(moved)),
    };
  });

  const pushing = forceOf(
    nodes,
    level.moments.map((y) => Math.max(y, 0)),
  );
  const pulling = forceOf(
    nodes,
    level.moments.map((y) => Math.min(y, 0)),
  );
  const pushingNorms = normsOf(mesh, pushing);
  /** 2(λ⁺, [s̃ + z]) on each triangle. The projection on this mesh keeps that product. */
  const workOn = ({ admissible: [upper, lower], mesh: own }: Level): Float64Array => {
    const gap = transfer(blend([1, upper], [-1, lower]), own, mesh);
    const n = dimension(gap.degree);
    return pushingNorms.map((norm, k) => {
      let mean = 0;
      for (let j = 0; j < 3; j++) mean += pushing.coefficients[3 * k + j] * gap.coefficients[n * k + j];
      return map.moveTo(k).det * Math.max(mean, 0) + 2 * norm * lifting.values[k];
    });
  };
  const lastWork = workOn(level);
  const work = slab.before ? workOn(before).map((first, k) => (first + lastWork[k]) / 2) : lastWork;
  const loose = looseWork(level);
  const beyondLoose = (of: Float64Array): Shares =>
    of.map((value, k) => Math.sqrt(Math.max(value - loose[k], 0)));

  const root = Math.sqrt(slab.length);
  const overStep = (of: Shares): Shares => of.map((value) => root * value);
  const shared: Partial<Terms> = {
    data: none.map(() => slab.dataChange / Math.sqrt(none.length)),
    rim: lifting.slopes,
    pull: normsOf(mesh, pulling).map((norm) => Math.hypot(...friedrichs) * norm),
    contact: work.map(Math.sqrt),
    looseContact: loose.map(Math.sqrt),
    discreteContact: beyondLoose(work),
  };
  const both = (id: string): Shares => inSquares(...pair.map(({ terms }) => terms[id as keyof typeof terms]));
  const terms = Object.fromEntries(TERMS.map((id) => [id, overStep(shared[id] ?? both(id))])) as Terms;
  return {
    terms,
    inSpace: () =>
      discretizationOf({
        ...terms,
        data: none,
        discreteFlux: overStep(inSquares(...pair.map(({ atEnd }) => atEnd()))),
        discreteContact: overStep(beyondLoose(lastWork)),
      }),
    inTime: root * (Math.hypot(...pair.map(({ inTime }) => inTime)) + slab.dataChange),
  };
}

/** 2 x⁺·y⁺, shared among the triangles at each node by their areas. */
function looseWork({ mesh, nodes, heights: [upper, lower], moments }: Level): Float64Array {
  const { dofs, basis, supports } = nodes;
  const map = new AffineMap(mesh);
  return new Float64Array(mesh.nTriangles).map((_, triangle) => {
    let density = 0;
    for (let at = triangle * basis.size; at < (triangle + 1) * basis.size; at++) {
      const node = dofs[at];
      density += (Math.max(upper[node] - lower[node], 0) * Math.max(moments[node], 0)) / supports[node];
    }
    return map.moveTo(triangle).det * density;
  });
}
