// The choice between h and p, after Dolejší, Ern and Vohralík (2015).

/** What the choice sees of one triangle. All of it is free of units. */
export interface Triangle {
  degree: number;
  /** h_K, in units of the domain. */
  size: number;
  /** R = η_K over its share of the aim. */
  excess: number;
  /** g_K: η_K over the indicator of the solution lowered by one degree. */
  gain: number;
}

export interface Decision {
  degree: number;
  /** ρ: the new size is h_K/ρ. */
  shrink: number;
  /** Of a triangle that should grow: its degree if small neighbours or the drawing do not let it. */
  degreeIfHeld?: number;
}

/** A triangle this far below its share may grow. */
const AMPLE = 0.1;
/** The paper's factor on ρ. */
const SAFETY = 1.25;

/** Where u is smooth, the last degree gained a factor of about h; at a singularity it gained nothing. */
const canRise = ({ degree, size, gain }: Triangle, maxDegree: number): boolean =>
  degree < maxDegree && gain < Math.sqrt(size);

/** Algorithm 1: a triangle above its share gains a degree, or is halved. */
export function refineOnly(triangle: Triangle, maxDegree: number): Decision {
  const { degree, excess } = triangle;
  if (excess <= 1) return { degree, shrink: 1 };
  return canRise(triangle, maxDegree) ? { degree: degree + 1, shrink: 1 } : { degree, shrink: 2 };
}

/** Algorithm 2: sizes follow from η_K ≈ c h^p, and triangles far below their share grow. */
export function refineOrCoarsen(triangle: Triangle, maxDegree: number): Decision {
  const { degree, size, excess, gain } = triangle;
  const rises = canRise(triangle, maxDegree);
  if (excess > 1) {
    if (rises) return { degree: degree + 1, shrink: 1 };
    return { degree, shrink: Math.min(2, SAFETY * excess ** (1 / degree)) };
  }
  if (excess >= AMPLE) return { degree, shrink: 1 };
  const lower = Math.max(1, degree - 1);
  const grown = rises ? degree + 1 : gain > 1 / Math.sqrt(size) ? lower : degree;
  return {
    degree: grown,
    shrink: Math.max(1 / 2, excess ** (1 / grown)),
    // R/g is the excess that one degree less would have.
    degreeIfHeld: excess < gain ? lower : degree,
  };
}
