/** Control characters and lone surrogates, which XML and TeX cannot hold, become spaces; so do line breaks. */
const printable = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]/gu, ' ');

/** For the content of an element or a quoted attribute, in XML or HTML. */
export const escapeXml = (text: string): string =>
  printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const TEX_WORDS: Record<string, string> = {
  '\\': 'textbackslash',
  '^': 'textasciicircum',
  '~': 'textasciitilde',
  '<': 'textless',
  '>': 'textgreater',
  '|': 'textbar',
};

/** For LaTeX's text mode. */
export const escapeLatex = (text: string): string =>
  printable(text).replace(/[\\^~<>|{}$&#%_]/g, (character) =>
    character in TEX_WORDS ? `\\${TEX_WORDS[character]}{}` : `\\${character}`,
  );

/**
 * A spreadsheet runs a cell that starts like a formula, unless an apostrophe stands before it.
 * In many countries it also starts a new cell at each semicolon.
 */
export const escapeFormula = (text: string): string =>
  printable(text).replace(/(^|;)(?=[\s"]*[=+\-@])/g, "$1'");
