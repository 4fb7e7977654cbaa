import { memo, type ReactNode } from 'react';
import { Scroller } from '../controls/scroller';
import { formatValue } from '../maths/numbers';
import type { Axis, Series } from './series';

/** A longer table shows every so many rows, and the last. */
const MOST_ROWS = 1000;

/** Series with the same abscissae share a table. */
export const DataTable = memo(function DataTable({ x, series }: { x: Axis; series: Series[] }): ReactNode {
  const groups = new Map<string, Series[]>();
  for (const one of series) {
    const key = one.points.map(([at]) => at).join();
    groups.set(key, [...(groups.get(key) ?? []), one]);
  }
  return [...groups.values()].map((group) => {
    const [{ label, points, marked, onPick }] = group;
    const stride = Math.ceil(points.length / MOST_ROWS);
    const rows = [...points.entries()].filter(([i]) => i % stride === 0 || i === points.length - 1);
    return (
      <Scroller key={label}>
        <table className="data-table">
          {stride > 1 && <caption>One row in {stride}</caption>}
          <thead>
            <tr>
              {[x, ...group].map((column) => (
                <th key={column.label} scope="col">
                  {column.label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([i, [at]]) => (
              <tr key={i} aria-current={i === marked}>
                <th scope="row">
                  {onPick ? (
                    <button type="button" onClick={() => onPick(i)}>
                      {formatValue(at)}
                    </button>
                  ) : (
                    formatValue(at)
                  )}
                </th>
                {group.map((one) => (
                  <td key={one.label}>{(one.format ?? formatValue)(one.points[i][1])}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    );
  });
});
