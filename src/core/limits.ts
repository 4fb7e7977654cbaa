/** Past these an input is refused, before anything large is allocated. */
export const limits = {
  unknowns: 1_000_000,
  /** Corners of all rings and regions together. */
  points: 10_000,
  steps: 1_000,
  timeSteps: 20_000,
  sites: 100,
  formulaLength: 2_000,
  formulaDepth: 100,
  parameters: 50,
  /** A file, or a link once unpacked. */
  bytes: 50_000_000,
} as const;
