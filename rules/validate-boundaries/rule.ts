import { authoredFact, excerpt, option, spanOf, toShippedCode } from '../../packages/analysis/index.js';
import { closed, defineRule, nameList, type Fact } from '../../packages/engine/index.js';
import { firstUnsafeUse } from './flow.js';
import { validationRemedies, type Unvalidated } from './remedies.js';
import { mayHaveSource, outsideValues } from './sources.js';
import { awaited } from './types.js';
import { Validators } from './validators.js';

function unvalidatedFact(validators: readonly string[], sources: readonly string[]): Fact<Unvalidated[]> {
  const words = sources.map((name) => name.split('.').at(-1) ?? name);
  const trigger = { test: (text: string) => mayHaveSource(text) || words.some((word) => text.includes(word)) };
  return authoredFact(`unvalidated ${JSON.stringify([validators, sources])}`, trigger, function* (syntax, { text }) {
    const known = new Validators(syntax, validators);
    for (const value of outsideValues(syntax, sources, known)) {
      const use = firstUnsafeUse(syntax, known, value);
      if (!use) continue;
      const claimed = use.type && awaited(use.type);
      const type = claimed && excerpt(text.slice(claimed.start, claimed.end).replace(/^\|\s*/, ''));
      const { label, kind } = value;
      yield { ...spanOf(use.node), label, kind, type, value: use.value && spanOf(use.value), member: use.path };
    }
  });
}

export const rule = defineRule({
  id: 'validate-boundaries',
  description: 'Outside data that is cast or read before a validator saw it.',
  why: 'Data from outside has whatever shape its sender gave it, and a cast only silences the compiler.',
  options: closed({
    validators: option(nameList, [], 'Further functions that validate their argument.'),
    sources: option(nameList, [], 'Further calls that return outside data, such as "yaml.load".'),
  }),
  appliesTo: toShippedCode,
  facts: ({ validators, sources }) => [unvalidatedFact(validators, sources)],
  checkFile({ project, options }, file) {
    return (project.fact(unvalidatedFact(options.validators, options.sources), file) ?? []).map((found) => {
      const { start, end, label, type, member } = found;
      const subject = /^(?:\.[^.*]+)+$/.test(member) ? `"${member.slice(1)}" of ${label}` : label;
      return {
        start,
        end,
        key: label,
        message: `${subject} is ${type === undefined ? 'read' : `taken as ${type}`} before a validator saw it`,
        remedies: () => validationRemedies(project, file, found),
        fallback: 'Keep it `unknown`, and pass it through a schema or a type guard first.',
      };
    });
  },
});
