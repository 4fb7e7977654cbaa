import { use, useId, useMemo, type ReactNode } from 'react';
import { MathsContext } from '../maths/provider';
import { Tex } from '../maths/tex';
import { faultOf } from '../state/fault';
import { useFaultIn } from '../state/runs';
import { useScenario, type EditOptions } from '../state/scenario';
import { Mistake } from './mistake';
import { Scroller } from './scroller';

interface FormulaInputProps {
  label: string;
  /** Where in the scenario. */
  field: string;
  value: string;
  /** What it means to leave it empty. Without this, that is a mistake. */
  placeholder?: string;
  /** Of a material law: the name that it is a function of. */
  argument?: string;
  onChange(text: string, options: EditOptions): void;
}

/** Typeset as it is typed, with a mistake underlined where it stands. */
export function FormulaInput({
  label,
  field,
  value,
  placeholder,
  argument,
  onChange,
}: FormulaInputProps): ReactNode {
  const id = useId();
  const { formulaToTex } = use(MathsContext);
  const parameters = useScenario(({ scenario }) => scenario.parameters);
  const read = useMemo(() => {
    if (value === '' ? placeholder : Number.isFinite(Number(value))) return {};
    try {
      return {
        tex: formulaToTex?.(value, field, [...(argument ? [argument] : []), ...Object.keys(parameters)]),
      };
    } catch (error) {
      return { fault: faultOf(error) };
    }
  }, [formulaToTex, value, field, parameters, placeholder, argument]);
  const ofRun = useFaultIn(field);
  const fault = read.fault ?? ofRun;
  const [from, to] = fault?.place.span ?? [0, 0];

  return (
    <>
      <div className="formula">
        {/* This copy lies under the text area: it gives it its height, and carries the underline. */}
        <div aria-hidden>
          {value.slice(0, from)}
          {from < to && <mark>{value.slice(from, to)}</mark>}
          {value.slice(to)}{' '}
        </div>
        <textarea
          rows={1}
          autoCapitalize="off"
          autoCorrect="off"
          spellCheck={false}
          enterKeyHint="done"
          aria-label={label}
          aria-invalid={fault !== null}
          aria-describedby={fault ? id : undefined}
          data-undoable
          placeholder={placeholder}
          value={value}
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
          onChange={({ target }) => onChange(target.value.replaceAll('\n', ' '), { burst: label })}
        />
      </div>
      {read.tex && read.tex !== value && (
        <Scroller className="typeset">
          <Tex tex={`\\displaystyle ${read.tex}`} />
        </Scroller>
      )}
      <Mistake id={id} fault={fault} />
    </>
  );
}
