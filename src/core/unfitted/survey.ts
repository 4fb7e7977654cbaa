import type { Drawing } from '../mesh/generate/drawing';
import { between, boxOf, extentOf } from '../mesh/generate/plane';
import type { Point } from '../scenario';
import { INSIDE, MATERIALS, OUTSIDE, type Interface } from './interface';

const [SPREAD, ON_CURVE, HALVINGS] = [2048, 48, 46];
/** How far from Γ its neighbours lie, relative to the domain. It lets constants pass that were typed to seven digits. */
const BESIDE = 1e-6;
/** Steps of 1/ρ and 1/ρ², with ρ³ = ρ + 1, fill a square evenly and follow no line that anybody would draw. */
const PLASTIC = 1.324717957244746;

/** Points at which formulas are compared with the true interface. They depend on no mesh. */
export interface Survey {
  /** By material: points all over it, and points just beside Γ. */
  spread: Point[][];
  beside: Point[][];
  /** Points of Γ, with the unit normal from inside to outside. */
  onCurve: { point: Point; normal: Point }[];
}

export function surveyOf(drawing: Drawing, curve: Interface): Survey {
  const { outer } = drawing.domain;
  const [left, bottom, right, top] = boxOf(outer);
  const survey: Survey = { spread: [[], []], beside: [[], []], onCurve: [] };
  for (let k = 1; k <= SPREAD; k++) {
    const point: Point = [
      left + (right - left) * ((k / PLASTIC) % 1),
      bottom + (top - bottom) * ((k / PLASTIC ** 2) % 1),
    ];
    if (drawing.contains(point)) survey.spread[curve.materialAt(point)].push(point);
  }
  if (survey.spread.some((points) => points.length === 0)) return survey;

  const gap = BESIDE * extentOf(outer);
  for (let k = 0; k < ON_CURVE; k++) {
    const ends = survey.spread.map((points) => points[k % points.length]);
    const point = crossingBetween(ends, drawing, curve);
    if (!point) continue;
    const [dx, dy] = curve.normalAt(point);
    const towards = (ends[OUTSIDE][0] - ends[INSIDE][0]) * dx + (ends[OUTSIDE][1] - ends[INSIDE][1]) * dy;
    const scale = Math.sign(towards) / Math.hypot(dx, dy);
    if (!Number.isFinite(scale)) continue;
    const normal: Point = [scale * dx, scale * dy];
    const pair = [gap, -gap].map((step): Point => [point[0] + step * normal[0], point[1] + step * normal[1]]);
    if (MATERIALS.some((i) => !drawing.contains(pair[i]) || curve.materialAt(pair[i]) !== i)) continue;
    for (const material of MATERIALS) survey.beside[material].push(pair[material]);
    survey.onCurve.push({ point, normal });
  }
  return survey;
}

/** By bisection. Null if that leaves the domain, where a level set need not be defined. */
function crossingBetween(ends: Point[], drawing: Drawing, curve: Interface): Point | null {
  const bracket = [...ends];
  for (let k = 0; k < HALVINGS; k++) {
    const middle = between(bracket[OUTSIDE], bracket[INSIDE], 0.5);
    if (!drawing.contains(middle)) return null;
    bracket[curve.materialAt(middle)] = middle;
  }
  return bracket[INSIDE];
}
