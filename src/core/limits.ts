/** Past these an input is refused, before anything large is allocated. */
export const limits = {
  /** A file, a link, or a link once unpacked. */
  bytes: 50_000_000,
  /** Characters of a link that browsers open: Firefox takes 2²⁰. A longer one can be pasted, or opened as a file. */
  addressLength: 1_000_000,
  /** In JSON. A mesh has a list for each vertex and each triangle. */
  lists: 4_000_000,
  /** Objects and their fields in JSON, and attributes in SVG. */
  fields: 500_000,
  /** Characters of a list of coordinates, a .poly file, a line of a mesh, or all the paths and styles of an SVG. */
  outlineLength: 2_000_000,
  /** Rows of a list of coordinates, with room for blank ones and for the closing points. */
  rows: 50_000,
  /** Of an SVG drawing, both as they are written and with their copies. */
  elements: 200_000,
  groupDepth: 100,
  /** Of one element. */
  attributes: 1_000,

  /** Corners of all rings and regions together. */
  points: 10_000,
  regions: 1_000,
  /** Entries of `domain.parts`. */
  parts: 1_000,
  sites: 100,
  probes: 100,
  parameters: 50,
  /** Triangles marked by hand, in all steps together. */
  marks: 100_000,
  /** Entries of any other list or table. */
  entries: 100,
  comparedRuns: 4,

  nameLength: 100,
  titleLength: 200,
  noteLength: 5_000,
  formulaLength: 2_000,
  /** As it is typed. */
  formulaDepth: 100,
  /** Of a formula with its parameters put in, and with the derivatives that are taken of it. */
  operations: 10_000,
  expandedDepth: 1_000,

  /** Also the vertices of a mesh. */
  unknowns: 1_000_000,
  /** Beyond this many, round-off outweighs what refinement gains. */
  cellsOfInterval: 100_000,
  /** That hp-adaptivity may reach. */
  degree: 8,
  /** Bisections of one triangle in a run in time. */
  levels: 60,

  steps: 1_000,
  timeSteps: 20_000,
  nonlinearIterations: 10_000,
  linearIterations: 100_000,
  /** Iterations of GMRES between two estimates, and between two restarts. */
  batch: 1_000,
  restart: 500,
} as const;

/** A count as messages print it. */
export const grouped = (count: number | bigint): string => count.toLocaleString('en-US');

export const MOST_MEGABYTES = `${limits.bytes / 1e6} MB`;
