/** Norms over (0, time), by id, from those over the steps so far. */
export class Totals<Id extends string> {
  private readonly squares: Partial<Record<Id, number>> = {};

  /** What they would be after one more step. */
  with<Some extends Id>(step: Record<Some, number>): Record<Some, number> {
    const ids = Object.keys(step) as Some[];
    const totals = ids.map((id) => [id, Math.sqrt((this.squares[id] ?? 0) + step[id] ** 2)]);
    return Object.fromEntries(totals);
  }

  /** Takes that step. */
  add<Some extends Id>(step: Record<Some, number>): Record<Some, number> {
    const totals = this.with(step);
    for (const id of Object.keys(step) as Some[]) this.squares[id] = (this.squares[id] ?? 0) + step[id] ** 2;
    return totals;
  }
}
