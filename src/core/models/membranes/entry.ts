import type { ModelDeclaration } from '../declaration';
import { membranes } from './declaration';

export const declarations: ModelDeclaration[] = [membranes];
