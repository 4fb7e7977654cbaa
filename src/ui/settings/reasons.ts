// Why a choice is disabled, in the words that follow its label.
export const NEEDS_DIRECT = 'needs the direct solver';
export const NOT_ON_INTERVAL = 'needs two dimensions';
