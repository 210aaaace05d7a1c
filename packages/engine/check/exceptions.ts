import type { Config, Project } from '../model.js';
import { GlobSet } from '../paths/glob-set.js';
import type { Violation } from './violation.js';

export type Exception = Config['exceptions'][number];

/** The UTC date, as `expires` is written. */
export function today(): string {
  return new Date().toISOString().slice(0, 10);
}

export function isExpired({ expires }: Exception): boolean {
  return expires !== undefined && expires < today();
}

function compileExceptions({
  config,
}: Project): { exception: Exception; files: GlobSet; targets: GlobSet | undefined }[] {
  return config.exceptions
    .filter((exception) => !isExpired(exception))
    .map((exception) => ({
      exception,
      files: new GlobSet(exception.files),
      targets: exception.target && new GlobSet(exception.target),
    }));
}

/** Drops the violations that an exception covers, and tells which exceptions were needed. */
export function applyExceptions(
  project: Project,
  violations: readonly Violation[],
): { kept: Violation[]; used: Set<Exception> } {
  const compiled = project.memo(compileExceptions);
  const used = new Set<Exception>();
  const kept = violations.filter(({ rule, file, members = [file], target }) => {
    const covering = compiled.filter(
      ({ exception, files, targets }) =>
        exception.rule.includes(rule) &&
        members.some((member) => files.matches(member)) &&
        (!targets || targets.matches(target ?? '')),
    );
    for (const { exception } of covering) used.add(exception);
    return covering.length === 0;
  });
  return { kept, used };
}
