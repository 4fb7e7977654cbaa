import type { ReactNode } from 'react';
import type { Patch } from '../../core/inspect/patch';
import { Scroller } from '../controls/scroller';
import { powerOfTen } from '../../view/numbers';
import { flowUnit } from './patch-state';

const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

export function BalanceTable({ patch }: { patch: Patch }): ReactNode {
  const { balances, inflow, kind } = patch;
  const { exponent, format } = flowUnit(patch);
  const footer = (label: string, flow: number): ReactNode => (
    <tr>
      <th scope="row" colSpan={5}>
        {label}
      </th>
      <td>{format(flow)}</td>
    </tr>
  );
  const sources = total(balances.map(({ source }) => source));
  return (
    <Scroller>
      <table className="data-table inside-table">
        <caption>
          Outflow to the triangle before, to the next, and through the far side
          {exponent !== 0 && `, in units of ${powerOfTen(exponent)}`}
        </caption>
        <thead>
          <tr>
            {['T', 'before', 'next', 'far', 'sum', 'source'].map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {balances.map(({ corner, outflows, source }, i) => (
            <tr key={corner}>
              <th scope="row">{i + 1}</th>
              {[...outflows, total(outflows), source].map((flow, column) => (
                <td key={column}>{format(flow)}</td>
              ))}
            </tr>
          ))}
        </tbody>
        <tfoot>
          {kind === 'neumann' && footer('given inflow', inflow)}
          {footer('whole patch', kind === 'neumann' ? sources + inflow : sources)}
        </tfoot>
      </table>
    </Scroller>
  );
}
