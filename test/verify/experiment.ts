/** One figure of a paper beside ours. */
export interface Comparison {
  quantity: string;
  paper: string;
  ours: string;
  /** Whether ours meets the stated criterion. A miss is printed as one. */
  agrees: boolean;
}

/** What each `*.paper.ts` file here exports by default. `npm run verify` writes docs/verification.md from them. */
export interface Paper {
  /** Authors and year. */
  source: string;
  experiments: {
    title: string;
    /** The problem and the criterion, in a sentence or two. */
    setting: string;
    run(): Promise<Comparison[]>;
    /** The reason, where ours differ. */
    remark?: string;
  }[];
}

/** A row of figures, each of which must be within a share of the printed one. */
export const rowWithin = (
  share: number,
  quantity: string,
  printed: number[],
  ours: number[],
): Comparison => ({
  quantity,
  paper: printed.join(', '),
  ours: ours.map((value) => Number(value.toPrecision(4))).join(', '),
  agrees: ours.every((value, k) => Math.abs(value / printed[k] - 1) <= share),
});
