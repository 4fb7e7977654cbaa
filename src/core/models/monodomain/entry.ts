import type { ModelDeclaration } from '../declaration';

export const declarations: ModelDeclaration[] = [];
