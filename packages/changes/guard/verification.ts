import { isDeepStrictEqual } from 'node:util';
import { isRecord, toProjectPath, type Config, type Project } from '../../engine/index.js';
import { quoted, type Comparison, type Loosening } from './comparison.js';
import { surplus } from './patterns.js';

type Stage = NonNullable<Config['gate']>[number];

/** What runs when the config names no stage. */
function usualStages({ resolver }: Project): string[] {
  const { scripts } = (resolver.manifests.at('')?.json ?? {}) as { scripts?: unknown };
  return ['architecture', ...['build', 'test', 'verify'].filter((name) => isRecord(scripts) && name in scripts)];
}

/** A stage with no command runs the script of its name, so the spellings of that are one command. */
function commandOf({ name, run }: Pick<Stage, 'name'> & Partial<Stage>): string {
  const text = [run ?? (name === 'architecture' ? 'harness-verify' : `npm run ${name}`)].flat().join(' ').trim();
  return text
    .replace(/^(?:npm|pnpm|yarn|bun)(?: run)? /, 'script ')
    .replace(/^(?:npx )?harness-verify(?: check)?$/, 'check');
}

export function* gateLoosenings({ old, now }: Comparison): Iterable<Loosening> {
  const stagesOf = (project: Project): (Pick<Stage, 'name'> & Partial<Stage>)[] =>
    project.config.gate ?? usualStages(project).map((name) => ({ name }));
  const kindOf = (stage: Partial<Stage> & { name: string }): unknown[] => [
    commandOf(stage),
    'review' in stage && stage.review,
  ];
  for (const was of stagesOf(old)) {
    if (stagesOf(now).some((is) => isDeepStrictEqual(kindOf(is), kindOf(was)))) continue;
    yield {
      message: `the gate's stage "${was.name}" is removed, or runs something else`,
      origin: now.config.origins.gate,
    };
  }
}

function listed(surface: unknown, ...keys: readonly string[]): string[] {
  return keys.flatMap((key) => [isRecord(surface) ? (surface[key] ?? []) : []].flat().map(String));
}

export function* surfaceLoosenings({ old, now }: Comparison): Iterable<Loosening> {
  for (const key of ['features', 'surfaces'] as const) {
    const [was, is] = [old.config[key], now.config[key]];
    const origin = now.config.origins[key];
    if (typeof was === 'string') {
      const isSame = typeof is === 'string' && toProjectPath(old.root, is) === toProjectPath(old.root, was);
      if (!isSame) yield { message: `"${key}" no longer names ${was}`, origin };
      continue;
    }
    for (const [name, surface] of Object.entries(was ?? {})) {
      const heir = isRecord(is) ? is[name] : undefined;
      const lost = [['files'], ['tests'], ['features', 'affected_features']].flatMap((keys) =>
        surplus(listed(surface, ...keys), listed(heir, ...keys)),
      );
      if (lost.length > 0) yield { message: `the surface ${name} no longer covers ${quoted(lost)}`, origin };
    }
  }
}
