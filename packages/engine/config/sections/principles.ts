import * as v from 'valibot';
import { isRule, type AnyRule } from '../../check/rule.js';

export const principleSchema = v.custom<AnyRule>(isRule, 'must be a rule made by defineRule');

export type PrincipleEntry = v.InferOutput<typeof principleSchema>;

export function ruleOfPrinciple(principle: PrincipleEntry): AnyRule {
  return principle;
}
