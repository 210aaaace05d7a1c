import * as v from 'valibot';
import { closed, itemOrList, nonEmptyTextSchema, optionalKey } from '../schema-parts.js';

/** Longer than this, a timer would overflow and fire at once. */
export const LONGEST_TIMEOUT = 86_400;

const shellText = v.pipe(v.string(), v.regex(/\S/, 'may not be empty'));
const words = v.pipe(v.array(v.string()), v.minLength(1, 'needs at least the name of a program'));

const command = itemOrList(shellText, words);

const SECONDS = `expected a number of seconds, above 0 and at most ${LONGEST_TIMEOUT}`;
const TRIES = 'expected a whole number from 1 to 20';

const stageSchema = closed({
  name: nonEmptyTextSchema,
  run: optionalKey(
    command,
    "A shell command, or a program and its arguments. Unset: package.json's script by that name.",
  ),
  timeout: optionalKey(
    v.pipe(v.number(SECONDS), v.gtValue(0, SECONDS), v.maxValue(LONGEST_TIMEOUT, SECONDS)),
    'Seconds after which the command and all that it started are ended.',
  ),
  review: optionalKey(v.boolean(), 'The command gets the diff and its rules on standard input, and prints findings.'),
  repair: optionalKey(command, 'Runs after a failure, which it gets on standard input. Then the gate starts again.'),
  tries: optionalKey(
    v.pipe(v.number(TRIES), v.integer(TRIES), v.minValue(1, TRIES), v.maxValue(20, TRIES)),
    'How often the repair may run. Default: 1.',
  ),
});

export type StageEntry = v.InferOutput<typeof stageSchema>;

export const gateSchema = v.array(stageSchema);
