// From formulas as people type them to the grammar that the parser reads, keeping track of each character.
import { InputError } from '../input-error';
import { arities } from './expression';

export interface Token {
  text: string;
  /** The characters that were typed for it. */
  span: [number, number];
}

// prettier-ignore
const synonyms = new Map(Object.entries({
  '**': '^', '−': '-', '–': '-', '×': '*', '·': '*', '⋅': '*', '÷': '/', '≤': '<=', '≥': '>=', '≠': '!=',
  '&&': 'and', '||': 'or', '[': '(', ']': ')', '{': '(', '}': ')', '√': 'sqrt', π: 'pi', θ: 'theta', Pi: 'pi', PI: 'pi',
  ln: 'log', arcsin: 'asin', arccos: 'acos', arctan: 'atan', sgn: 'sign',
}));
const words = ['and', 'or', 'not'];
const symbols = new Set('+ - * / ^ ( ) , ? : < > <= >= == != |'.split(' '));
const superscripts = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const pattern =
  /(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?|[πθ]|[\p{L}_][\p{L}\d_]*|⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+|\*\*|[<>=!]=|&&|(?<=\s)\|\|(?=\s)|\S/gu;

const isNumber = (text: string): boolean => /^\.?\d/.test(text);
const isWord = (text: string): boolean => /^[\p{L}_]/u.test(text);

/** Whether a parameter of this name could not be told from something that formulas already mean. */
export const isReserved = (name: string): boolean =>
  synonyms.has(name) || words.includes(name) || arities.has(name);

export function tokenize(text: string, field: string, names: string[]): Token[] {
  const fail = (reason: string, { span }: Token): never => {
    throw new InputError(field, reason, { span });
  };
  const typed = [...text.matchAll(pattern)].map((match): Token => ({
    text: synonyms.get(match[0]) ?? match[0],
    span: [match.index, match.index + match[0].length],
  }));
  const tokens: Token[] = [];
  /** Parentheses and bars that wait for their partner. */
  const open: Token[] = [];
  let afterValue = false;

  typed.forEach((token, i) => {
    const emit = (...texts: string[]): void =>
      void tokens.push(...texts.map((text) => ({ text, span: token.span })));
    const { text: word } = token;
    let isValue = true;
    if (isNumber(word)) {
      if (isNumber(typed[i - 1]?.text ?? '')) fail('an operator is missing between two numbers', token);
      const value = Number(word.replace('−', '-'));
      if (value === Infinity) fail('this number is too large', token);
      emit(String(value));
    } else if (/^⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]/.test(word)) {
      emit('^', Array.from(word, (digit) => (digit === '⁻' ? '-' : superscripts.indexOf(digit))).join(''));
    } else if (arities.has(word) || word === 'not') {
      if (typed[i + 1]?.text !== '(') fail(`${word} needs parentheses, as in ${word}(x)`, token);
      emit(word);
      isValue = false;
    } else if (isWord(word) && !words.includes(word)) {
      const factors =
        splitIntoNames(word, names) ?? fail(unknownName(word, typed[i + 1]?.text === '(', names), token);
      // The parser knows names by number, so none is a keyword to it; x(1 − x) is a product, not a call.
      emit(...factors.map((name) => `v${names.indexOf(name)}`));
      if (['(', '|'].includes(typed[i + 1]?.text)) {
        for (let k = tokens.length - 1; /^v\d+$/.test(tokens[k]?.text); k--)
          tokens[k].text = `(${tokens[k].text})`;
      }
    } else if (word === ')' || (word === '|' && afterValue && open.at(-1)?.text === '|')) {
      const partner = open.pop() ?? fail('this parenthesis closes nothing', token);
      if ((partner.text === '|') !== (word === '|')) fail('this bar is never closed', partner);
      emit(')');
    } else {
      if (word === '=') fail('type only the right-hand side; to compare, use ==', token);
      if (!symbols.has(word) && !words.includes(word)) fail(`"${word}" has no meaning in a formula`, token);
      if (word === ',' && open.length === 0)
        fail('a comma only separates arguments; write decimals as 0.5', token);
      if (word === '(' || word === '|') open.push(token);
      emit(...(word === '|' ? ['abs', '('] : [word]));
      isValue = false;
    }
    afterValue = isValue;
  });
  if (open.length > 0) fail(`this ${open[0].text === '|' ? 'bar' : 'parenthesis'} is never closed`, open[0]);
  return tokens;
}

/** `xy` is x times y. Only short words are split: a longer one is more likely a slip. */
function splitIntoNames(word: string, names: string[], room = 3): string[] | null {
  const name = synonyms.get(word) ?? word;
  if (names.includes(name)) return [name];
  for (let cut = word.length - 1; cut > 0 && room > 1; cut--) {
    const head = splitIntoNames(word.slice(0, cut), names, 1);
    const tail = head && splitIntoNames(word.slice(cut), names, room - 1);
    if (tail) return [...head, ...tail];
  }
  return null;
}

function unknownName(word: string, isCalled: boolean, names: string[]): string {
  return isCalled
    ? `"${word}" is not a known function; there are ${[...arities.keys()].join(', ')}`
    : `"${word}" is not a known name; use ${names.join(', ')}, or add it as a parameter`;
}
