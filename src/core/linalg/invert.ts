/** Of a small matrix, by Gauss–Jordan elimination with row pivoting. */
export function invert(matrix: ArrayLike<number>[]): Float64Array[] {
  const n = matrix.length;
  const rows = matrix.map((row, i) =>
    Float64Array.from({ length: 2 * n }, (_, j) => (j < n ? row[j] : Number(j - n === i))),
  );
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    const pivot = rows[best].map((entry) => entry / rows[best][k]);
    [rows[best], rows[k]] = [rows[k], pivot];
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[k];
      for (let j = k; j < 2 * n; j++) row[j] -= factor * pivot[j];
    }
  }
  return rows.map((row) => row.slice(n));
}
