// Which views a setting belongs to.
export const PLAN = { when: { view: ['plan', 'dupuit', 'hantush'] } };
export const LAYERED = { when: { view: ['dupuit', 'hantush'] } };
export const SECTION = { when: { view: ['section'] } };
