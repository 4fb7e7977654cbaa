/** The constants of three inequalities on a triangle T with side e, and the way the terms are put together. */
export interface Variant {
  /** ‖v − v_T‖² ≤ C h² ‖∇v‖². */
  poincare: number;
  /** |T| (v_T − v_e)² ≤ C h² ‖∇v‖². */
  friedrichs: number;
  /** ‖v − v_e‖²_e ≤ C h ‖∇v‖². */
  trace(diameter: number, length: number, area: number): number;
  /** What is wrong with that constant. */
  traceCaveat?: string;
  /** Theorem 4.1 of Vohralík (2006) with its potential, or else the bound by Pythagoras' theorem. */
  isAsPrinted: boolean;
}

export const SHARP: Variant = {
  poincare: 1 / Math.PI ** 2,
  friedrichs: 1 / 4,
  trace: (diameter, length, area) => ((1 / Math.PI ** 2 + 1 / Math.PI) * length * diameter) / area,
  isAsPrinted: false,
};

export const PRINTED: Variant = {
  poincare: 2 / Math.PI,
  friedrichs: 6,
  trace: (diameter, length) => (1.55416 * diameter) / length,
  traceCaveat:
    'The flux on the boundary varies along an edge, and the paper’s trace constant for that is false on flat triangles.',
  isAsPrinted: true,
};
