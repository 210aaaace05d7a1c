import { authoredFact, excerpt, spanOf } from '../../packages/analysis/index.js';
import type { ChangeContext, Fact, Project } from '../../packages/engine/index.js';
import { isIndex, isScript } from '../../packages/languages/index.js';
import { firstUnsafeUse } from './flow.js';
import type { Unvalidated } from './remedies.js';
import { senderOf, type Sender } from './senders.js';
import { guardedHandlers, mayHaveSource, outsideValues } from './sources.js';
import { awaited } from './types.js';
import { Validators } from './validators.js';

const MAY_MOUNT = /\.(?:get|post|put|patch|delete|all|use|route)\(/;

export interface UncheckedValue extends Unvalidated {
  sender: Sender;
  isGuessed?: boolean | undefined;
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
      if (!use || (value.isGuessed && !/^TS(?:As|TypeAssertion)/.test(use.node.type))) continue;
      const claimed = use.type && awaited(use.type);
      const type = claimed && excerpt(text.slice(claimed.start, claimed.end).replace(/^\|\s*/, ''));
      const { label, kind, handler, isGuessed } = value;
      const sender = senderOf(syntax, text, value);
      // A schema would have to wrap a client's payload, and not the call that is typed.
      const cast = value.payload === undefined && use.value ? spanOf(use.value) : undefined;
      yield { ...spanOf(use.node), label, kind, type, value: cast, member: use.path, sender, handler, isGuessed };
    }
  });
}

function guardedFact({ validators }: BoundaryOptions): Fact<string[]> {
  return authoredFact(`guarded-handlers ${JSON.stringify(validators)}`, MAY_MOUNT, (syntax) =>
    guardedHandlers(syntax, new Validators(syntax, validators)),
  );
}

/** The files whose handlers may have lost their validator in a change. */
export function unguardedBy({ before, after, paths }: ChangeContext, options: BoundaryOptions): string[] {
  const guardedIn = (project: Project, file: string): string[] => project.fact(guardedFact(options), file) ?? [];
  return [...paths]
    .filter((file) => isScript(file) && guardedIn(before, file).some((name) => !guardedIn(after, file).includes(name)))
    .flatMap((file) => before.imports(file).flatMap(({ target }) => target ?? []))
    .flatMap((file) => [file, ...(isIndex(file) ? before.imports(file).flatMap(({ target }) => target ?? []) : [])]);
}

/** Whether the handler's file or one that imports it, directly or through a barrel, mounts it behind a validator. */
function isMountedSafely(project: Project, file: string, handler: string, options: BoundaryOptions): boolean {
  const fact = guardedFact(options);
  const importersOf = (path: string): string[] => project.importers(path).map((each) => each.file);
  const routers = importersOf(file).flatMap((path) => (isIndex(path) ? [path, ...importersOf(path)] : [path]));
  return [file, ...routers].some((router) => project.fact(fact, router)?.includes(handler));
}

export function uncheckedValues(project: Project, file: string, options: BoundaryOptions): UncheckedValue[] {
  return (project.fact(unvalidatedFact(options), file) ?? []).filter(
    ({ handler }) => handler === undefined || !isMountedSafely(project, file, handler, options),
  );
}
