import { authoredFact, excerpt, spanOf } from '../../packages/analysis/index.js';
import type { Fact, Project } from '../../packages/engine/index.js';
import { isIndex } from '../../packages/languages/index.js';
import { firstUnsafeUse } from './flow.js';
import type { Unvalidated } from './remedies.js';
import { senderOf, type Sender } from './senders.js';
import { guardedHandlers, mayHaveSource, outsideValues } from './sources.js';
import { awaited } from './types.js';
import { Validators } from './validators.js';

export interface UncheckedValue extends Unvalidated {
  sender: Sender;
  handler?: string | undefined;
}

export interface BoundaryOptions {
  validators: readonly string[];
  sources: readonly string[];
}

export function unvalidatedFact({ validators, sources }: BoundaryOptions): Fact<UncheckedValue[]> {
  const words = sources.map((name) => name.split('.').at(-1) ?? name);
  const trigger = { test: (text: string) => mayHaveSource(text) || words.some((word) => text.includes(word)) };
  return authoredFact(`unvalidated ${JSON.stringify([validators, sources])}`, trigger, function* (syntax, { text }) {
    const known = new Validators(syntax, validators);
    for (const value of outsideValues(syntax, sources, known)) {
      const use = firstUnsafeUse(syntax, known, value);
      if (!use) continue;
      const claimed = use.type && awaited(use.type);
      const type = claimed && excerpt(text.slice(claimed.start, claimed.end).replace(/^\|\s*/, ''));
      const { label, kind, handler } = value;
      const sender = senderOf(syntax, text, value);
      // A schema would have to wrap a client's payload, and not the call that is typed.
      const cast = value.payload === undefined && use.value ? spanOf(use.value) : undefined;
      yield { ...spanOf(use.node), label, kind, type, value: cast, member: use.path, sender, handler };
    }
  });
}

/** Whether a file that imports the handler, directly or through a barrel, mounts it behind a validator. */
function isMountedSafely(project: Project, file: string, handler: string, { validators }: BoundaryOptions): boolean {
  const fact = authoredFact(`guarded-handlers ${JSON.stringify(validators)}`, /\(/, (syntax) =>
    guardedHandlers(syntax, new Validators(syntax, validators)),
  );
  const importersOf = (path: string): string[] => project.importers(path).map((each) => each.file);
  const routers = importersOf(file).flatMap((path) => (isIndex(path) ? [path, ...importersOf(path)] : [path]));
  return routers.some((router) => project.fact(fact, router)?.includes(handler));
}

export function uncheckedValues(project: Project, file: string, options: BoundaryOptions): UncheckedValue[] {
  return (project.fact(unvalidatedFact(options), file) ?? []).filter(
    ({ handler }) => handler === undefined || !isMountedSafely(project, file, handler, options),
  );
}
