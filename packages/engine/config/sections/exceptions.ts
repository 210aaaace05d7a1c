import * as v from 'valibot';
import { closed, globList, nameList, nonEmptyTextSchema, optionalKey } from '../schema-parts.js';

function isCalendarDate(date: string): boolean {
  const time = Date.parse(date);
  return /^\d{4}-\d\d-\d\d$/.test(date) && !Number.isNaN(time) && new Date(time).toISOString().startsWith(date);
}

export const exceptionSchema = closed({
  rule: v.pipe(nameList, v.description('The rule or rules that do not apply.')),
  files: v.pipe(globList, v.description('The files that they do not apply to.')),
  target: optionalKey(globList, 'Only for imports of these files or packages.'),
  why: v.pipe(nonEmptyTextSchema, v.description('Why this is acceptable.')),
  expires: optionalKey(
    v.pipe(v.string(), v.check(isCalendarDate, 'must be a date written as YYYY-MM-DD')),
    'The last day (UTC) on which it applies, as YYYY-MM-DD.',
  ),
});

export type ExceptionEntry = v.InferOutput<typeof exceptionSchema>;
