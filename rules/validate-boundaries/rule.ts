import {
  isOnAddedLine,
  option,
  reportable,
  strictOption,
  toShippedCode,
  type Breach,
} from '../../packages/analysis/index.js';
import { closed, defineRule, nameList, type Project } from '../../packages/engine/index.js';
import { isTrustedOnPurpose } from './practice.js';
import { validationRemedies } from './remedies.js';
import { uncheckedValues, unguardedBy, unvalidatedFact } from './unvalidated.js';
import { lostValidations } from './validations.js';

export const rule = defineRule({
  id: 'validate-boundaries',
  description: 'Outside data that is cast or read before a validator saw it.',
  why: 'Data from outside has whatever shape its sender gave it, and a cast only silences the compiler.',
  options: closed({
    validators: option(nameList, [], 'Further functions that validate their argument.'),
    sources: option(nameList, [], 'Further calls that return outside data, such as "queue.receive".'),
    strict: strictOption,
  }),
  appliesTo: toShippedCode,
  facts: (options) => [unvalidatedFact(options)],
  checkFile(context, file) {
    const { project, options } = context;
    const breaches = uncheckedValues(project, file, options).map((found): Breach => {
      const { start, end, label, type, member } = found;
      const subject = /^(?:\.[^.*]+)+$/.test(member) ? `"${member.slice(1)}" of ${label}` : label;
      const countIn = (state: Project): number =>
        uncheckedValues(state, file, options).filter(
          (each) => each.label === label && each.type === type && each.member === member,
        ).length;
      return {
        start,
        end,
        key: label,
        message: `${subject} is ${type === undefined ? 'read' : `taken as ${type}`} before a validator saw it`,
        remedies: () => validationRemedies(project, file, found),
        fallback: 'Keep it `unknown`, and pass it through a schema or a type guard first.',
        isMinor: true,
        isRoutine: !options.strict,
        isSeldomMended: () => found.sender !== 'client',
        isFurther: found.isGuessed,
        cause: found.sender === 'client' ? undefined : found.sender,
        // Taking a check away adds one too, on a line that stays as it was.
        isAdded: (change) =>
          (change.paths.has(file) && isOnAddedLine(change, file, found)) ||
          (change.before.has(file) && countIn(project) > countIn(change.before)),
        isTolerated: (state) => isTrustedOnPurpose(state, file, found, options),
      };
    });
    return reportable(context, file, breaches);
  },
  checkChange: ({ options }, change) => (options.strict ? [] : lostValidations(change)),
  reach: ({ options }, change) => unguardedBy(change, options),
});
