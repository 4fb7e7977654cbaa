/** Where one looks. It does not depend on the size of the viewport, so it can be shared and put in a link. */
export interface Camera {
  /** The point in the middle. */
  x: number;
  y: number;
  /** The length that the shorter side of the viewport covers. */
  span: number;
  /** For a surface, in degrees: the turn about the vertical, and the tilt away from looking straight down. */
  turn?: number;
  tilt?: number;
}
