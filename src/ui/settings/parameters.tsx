import { Plus, SlidersHorizontal, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { builtInNames } from '../../core/formula/expression';
import { nameToTex } from '../../core/formula/tex';
import { InputError } from '../../core/input-error';
import type { Scenario, Slider as Range } from '../../core/scenario';
import { Checkbox } from '../controls/checkbox';
import { NumberInput } from '../controls/draft-input';
import { FormulaInput } from '../controls/formula-input';
import { IconButton } from '../controls/icon-button';
import { Slider } from '../controls/slider';
import { Tex } from '../maths/tex';
import { edit, editSection, useScenario } from '../state/scenario';
import { without } from './names';

function rangeRound(value: number): Range {
  const reach = 2 * Math.abs(value) || 1;
  return { min: value < 0 ? -reach : 0, max: value < 0 ? 0 : reach, scale: 'linear' };
}

function withParameter(scenario: Scenario, name: string): Scenario {
  if (!/^\p{L}[\p{L}\d_]*$/u.test(name))
    throw new InputError('parameters', 'a name is a letter, and then letters or digits');
  if ([...builtInNames, ...Object.keys(scenario.parameters)].includes(name))
    throw new InputError('parameters', `the name "${name}" is taken`);
  const { parameters, sliders } = scenario;
  return {
    ...scenario,
    parameters: { ...parameters, [name]: 1 },
    sliders: { ...sliders, [name]: rangeRound(1) },
  };
}

function SliderRange({ name, range }: { name: string; range: Range }): ReactNode {
  const set = (change: Partial<Range>): boolean =>
    editSection('sliders', { [name]: { ...range, ...change } });
  return (
    <div className="beside">
      {(['min', 'max'] as const).map((end) => (
        <div key={end}>
          <NumberInput
            label={`${end === 'min' ? 'Least' : 'Greatest'} ${name}`}
            field={`sliders.${name}`}
            kind="signed"
            value={range[end]}
            onChange={(value) => set({ [end]: value })}
          />
        </div>
      ))}
      <Checkbox
        checked={range.scale === 'log'}
        onChange={(log) =>
          set(log ? { scale: 'log', min: range.min > 0 ? range.min : range.max / 1000 } : { scale: 'linear' })
        }
      >
        logarithmic
      </Checkbox>
    </div>
  );
}

function Parameter({
  name,
  value,
  range,
}: {
  name: string;
  value: number | string;
  range?: Range;
}): ReactNode {
  const [adjusting, setAdjusting] = useState(false);
  const number = value === '' ? NaN : Number(value);
  const sliding = range && Number.isFinite(number);

  function adjust(): void {
    if (!range) editSection('sliders', { [name]: rangeRound(number) });
    setAdjusting(!adjusting);
  }
  function remove(): void {
    edit((scenario) => ({
      ...scenario,
      parameters: without(scenario.parameters, name),
      sliders: without(scenario.sliders, name),
    }));
  }

  return (
    <>
      <div className="beside">
        <span className="parameter-name" title={name}>
          <Tex tex={`${nameToTex(name)} =`} />
        </span>
        <div>
          <FormulaInput
            label={`Value of ${name}`}
            field={`parameters.${name}`}
            value={String(value)}
            onChange={(text, options) =>
              editSection(
                'parameters',
                {
                  [name]:
                    Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text,
                },
                options,
              )
            }
          />
        </div>
        {Number.isFinite(number) && (
          <IconButton
            icon={SlidersHorizontal}
            label={`Range of ${name}`}
            aria-pressed={adjusting}
            onClick={adjust}
          />
        )}
        <IconButton icon={Trash2} label={`Remove ${name}`} onClick={remove} />
      </div>
      {sliding && (
        <Slider
          label={name}
          range={range}
          value={number}
          onChange={(to, options) => editSection('parameters', { [name]: to }, options)}
        />
      )}
      {sliding && adjusting && <SliderRange name={name} range={range} />}
    </>
  );
}

export function Parameters(): ReactNode {
  const parameters = useScenario(({ scenario }) => scenario.parameters);
  const sliders = useScenario(({ scenario }) => scenario.sliders);
  const [fresh, setFresh] = useState('');
  return (
    <>
      {Object.entries(parameters).map(([name, value]) => (
        <Parameter
          key={name}
          name={name}
          value={value}
          range={Object.hasOwn(sliders, name) ? sliders[name] : undefined}
        />
      ))}
      <form
        className="beside"
        onSubmit={(event) => {
          event.preventDefault();
          if (edit((scenario) => withParameter(scenario, fresh.trim()))) setFresh('');
        }}
      >
        <div>
          <input
            type="text"
            aria-label="Name of a new parameter"
            placeholder="a name to use in formulas"
            autoCapitalize="off"
            spellCheck={false}
            value={fresh}
            onChange={({ target }) => setFresh(target.value)}
          />
        </div>
        <button className="button" disabled={fresh.trim() === ''}>
          <Plus size={14} aria-hidden /> Add
        </button>
      </form>
    </>
  );
}
