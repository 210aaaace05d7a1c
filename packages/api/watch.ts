import nodePath from 'node:path';
import { configSources, configuredProjectAt } from '../catalog/index.js';
import { BASELINE_FILE, CONFIG_KEY, isCode, nameOf, realLocation, toProjectPath } from '../engine/index.js';
import { languages } from '../languages/index.js';

interface Watcher {
  on(event: 'all', listener: (event: string, file: string) => void): unknown;
  emit(event: 'change', file: string): unknown;
}

/** A Vite plugin, typed by its shape so that this entry needs no Vite. */
export interface WatchPlugin {
  name: string;
  enforce: 'pre';
  transform(code: string, id: string): undefined;
  configureVitest(context: { vitest: { vite: { watcher: Watcher } } }): void;
}

const IMPORTS_THIS_PACKAGE = /\b(?:from|import|require)\s*\(?\s*['"]harness-verify(?:\/vitest)?['"]/;

/** Reports and other files that tests write must not count, or the run would never end. */
function canChangeVerdict(file: string): boolean {
  const [project] = configuredProjectAt(nodePath.dirname(file));
  const path = toProjectPath(project?.root ?? process.cwd(), realLocation(file));
  const named = project ? [...configSources(project), project.config.surfaces, project.config.features] : [];
  if (named.includes(path) || nameOf(path).includes(CONFIG_KEY) || path.endsWith(BASELINE_FILE)) return true;
  return (isCode(path) || languages.isSettingsFile(path) || path.endsWith('.md')) && !project?.fileSet.excludes(path);
}

/**
 * For vitest's `plugins`. Structural tests read source files without importing them, so watch mode does not know that
 * they depend on any. This reruns them, beside the tests that vitest picks, when a file is changed, added or deleted.
 */
export function watchArchitecture(): WatchPlugin {
  const structuralTests = new Set<string>();
  return {
    name: 'harness-verify:watch',
    enforce: 'pre',
    transform(code, id) {
      if (IMPORTS_THIS_PACKAGE.test(code)) structuralTests.add(id.replace(/\?.*/, ''));
      return undefined;
    },
    configureVitest({ vitest }) {
      const { watcher } = vitest.vite;
      watcher.on('all', (event, file) => {
        if (event === 'unlink') structuralTests.delete(file.replaceAll('\\', '/'));
        if (canChangeVerdict(file)) for (const test of structuralTests) watcher.emit('change', test);
      });
    },
  };
}
