import { isDeepStrictEqual } from 'node:util';
import { isRecord, type Project, type StageEntry } from '../../engine/index.js';
import type { Comparison, Loosening } from './comparison.js';

/** What runs when the config names no stage. */
function usualStages({ resolver }: Project): string[] {
  const { scripts } = (resolver.manifests.at('')?.json ?? {}) as { scripts?: unknown };
  return ['architecture', ...['build', 'test', 'verify'].filter((name) => isRecord(scripts) && name in scripts)];
}

/** A stage with no command runs the script of its name, so the spellings of that are one command. */
function commandOf({ name, run }: StageEntry): string {
  const text = [run ?? (name === 'architecture' ? 'harness-verify' : `npm run ${name}`)].flat().join(' ').trim();
  return text
    .replace(/^(?:npm|pnpm|yarn|bun)(?: run)? /, 'script ')
    .replace(/^(?:npx )?harness-verify(?: check)?$/, 'check');
}

export function* gateLoosenings({ old, now }: Comparison): Iterable<Loosening> {
  const stagesOf = (project: Project): StageEntry[] =>
    project.config.gate ?? usualStages(project).map((name) => ({ name }));
  const kindOf = (stage: StageEntry): unknown[] => [commandOf(stage), 'review' in stage && stage.review];
  for (const was of stagesOf(old)) {
    if (stagesOf(now).some((is) => isDeepStrictEqual(kindOf(is), kindOf(was)))) continue;
    yield {
      message: `the gate's stage "${was.name}" is removed, or runs something else`,
      origin: now.config.origins.gate,
    };
  }
}
