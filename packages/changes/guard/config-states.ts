import {
  configForm,
  configFromValue,
  loadConfig,
  type Config,
  type ConfigInput,
  type FileView,
  type Project,
} from '../../engine/index.js';
import { literalConfig } from './literal-config.js';

/** Thrown in place of running code that is planned, old, or not yet part of the config. */
export class UntrustedCode extends Error {
  constructor(readonly file: string) {
    super(file);
  }
}

function isCodeFile(path: string): boolean {
  return configForm(path, '') === 'code';
}

/** The project files that the config's code imports, at any depth. */
export function codeBehind(project: Project, { files }: Config): Set<string> {
  const reached = new Set<string>();
  const pending = files.filter(isCodeFile);
  for (let file = pending.pop(); file !== undefined; file = pending.pop()) {
    for (const { target, typeOnly, specifier } of project.imports(file)) {
      if (
        target === undefined ||
        typeOnly ||
        specifier === 'harness-verify' ||
        reached.has(target) ||
        /(?:^|\/)node_modules\//.test(target)
      )
        continue;
      reached.add(target);
      pending.push(target);
    }
  }
  return reached;
}

function withoutForeignCode(view: FileView, mayRun: (path: string) => boolean): FileView {
  return {
    root: view.root,
    kind: (path) => view.kind(path),
    list: (folder) => view.list(folder),
    realPath: (path) => view.realPath(path),
    stat: (path) => view.stat(path),
    stamp: (path) => view.stat(path),
    read(path) {
      if (isCodeFile(path) && !mayRun(path)) throw new UntrustedCode(path);
      return view.read(path);
    },
  };
}

/**
 * Reads the config of one state. Code runs only where `mayRun` allows; other code is read if it is plain data.
 * Throws `UntrustedCode`, or a `UserError` for a config with mistakes.
 */
export function readState({ view, catalog }: Project, file: string, mayRun: (path: string) => boolean): Config {
  const safe = withoutForeignCode(view, mayRun);
  const isStatic = isCodeFile(file) && !mayRun(file);
  const literal = isStatic && !file.includes('/') ? literalConfig(file, view.read(file) ?? '') : undefined;
  return literal === undefined
    ? loadConfig(safe, catalog, file)
    : configFromValue(safe, catalog, literal as ConfigInput);
}
