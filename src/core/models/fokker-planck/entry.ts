import type { ModelDeclaration } from '../declaration';
import { fokkerPlanck } from './declaration';

export const declarations: ModelDeclaration[] = [fokkerPlanck];
