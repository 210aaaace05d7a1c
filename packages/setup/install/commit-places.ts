import {
  childPath,
  extensionOf,
  folderOf,
  isRecord,
  joinPath,
  nameOf,
  parseJsonc,
  readIfPossible,
  toProjectPath,
  toRecord,
  unique,
  type FileView,
} from '../../engine/index.js';
import { jsonCommandTarget, scriptCommandTarget } from './command-settings.js';
import { blockTarget, byHand, lefthookTarget, preCommitTarget, type CommitCheck } from './hook-managers.js';
import type { Target } from './target.js';

/** A repository as seen from one of its projects. Paths are the project's. */
export interface Repository {
  view: FileView;
  /** The project's folder and those above it; the top comes last. */
  folders: readonly string[];
  /** The folder from which git runs hooks in this clone. */
  hooks: string;
}

/** A file through which a hook manager could run the check. */
export interface CommitPlace {
  target: Target;
  /** Whether git's hook in this clone leads there. */
  isActive: boolean;
  /** Whether a package.json depends on the manager or starts it, so that every clone gets it. */
  isDeclared: boolean;
}

const LEFTHOOK_FILES = ['lefthook', '.lefthook', '.config/lefthook'].flatMap((stem) =>
  ['yml', 'yaml', 'toml', 'json', 'jsonc'].map((extension) => `${stem}.${extension}`),
);
/** In the order in which that tool looks for them. */
const SIMPLE_GIT_HOOKS_FILES = [['cjs', 'js', 'mjs'], ['json']].flatMap((extensions) =>
  ['.', ''].flatMap((dot) => extensions.map((extension) => `${dot}simple-git-hooks.${extension}`)),
);
const STARTS_HUSKY =
  /(?:\bcd +(\S+) *&& *)?(?:(?:npx|bunx|yarn|pnpm(?: exec)?) +)?(?<![\w./-])husky(?![\w./-])(?: +install)?(?: +([\w.][\w./-]*))?/;
const SETS_HOOKS_PATH = /\bgit +config +(?:--local +)?core\.hookspath +['"]?([\w.][\w./-]*)/i;

interface Manifest {
  folder: string;
  json: Record<string, unknown>;
  /** The scripts that run when dependencies are installed. */
  setUp: string;
  dependencies: Record<string, unknown>;
}

function manifestsOf({ view, folders }: Repository): Manifest[] {
  return folders.toReversed().flatMap((folder) => {
    const file = childPath(folder, 'package.json');
    const json = parseJsonc(readIfPossible(view, file) ?? 'null', file);
    if (!isRecord(json)) return [];

    const { prepare, postinstall, preinstall } = toRecord(json.scripts);
    const dependencies = { ...toRecord(json.dependencies), ...toRecord(json.devDependencies) };
    return [{ folder, json, setUp: [prepare, postinstall, preinstall].join('\n'), dependencies }];
  });
}

/** Our lines come first, because a script may end in `exit` or `exec`. */
export function shellTarget(file: string, purpose: string, check: CommitCheck, executable: boolean): Target {
  const insert = (text: string): string => {
    const script = text === '' && executable ? '#!/bin/sh\n' : text;
    const head = /^(?:#!.*(?:\r?\n|$))?(?:\s*\. .*husky\.sh.*(?:\r?\n|$))?/.exec(script)?.[0] ?? '';
    if (head.startsWith('#!') && !/^#!.*\b(?:ba|da|z|k)?sh\b/.test(head))
      throw byHand(file, 'is no shell script', check);
    return check.block.insert(script, head.length, [`${check.command} || exit $?`]);
  };
  return { ...blockTarget(file, purpose, check, insert), executable };
}

/** Husky 5 and later, and hooks that a script points git to, keep one shell script for each hook. */
function hookFolders(repository: Repository, manifests: readonly Manifest[], check: CommitCheck): CommitPlace[] {
  const { view, folders, hooks } = repository;
  const top = folders.at(-1) ?? '';
  const place = (folder: string, ...paths: string[]): string =>
    toProjectPath(view.root, joinPath(folder, paths.join('/')));
  const versions = manifests.flatMap(({ dependencies: { husky } }) => /\d+/.exec(String(husky))?.map(Number) ?? []);
  const started = manifests.flatMap(({ folder, setUp }) => {
    const [call, from = '', named = '.husky'] = STARTS_HUSKY.exec(setUp) ?? [];
    return call === undefined ? [] : [place(folder, from, named)];
  });
  const running = hooks.endsWith('/_') ? [folderOf(hooks)] : nameOf(hooks) === '.husky' ? [hooks] : [];
  const present = folders
    .toReversed()
    .map((folder) => childPath(folder, '.husky'))
    .filter((folder) => view.kind(folder));
  const ofHusky = unique([...running, ...started, ...present]).map((folder): CommitPlace => {
    // Before version 9, git runs the script itself.
    const isRunByGit = folder === hooks || versions.some((major) => major < 9);
    const target = shellTarget(`${folder}/pre-commit`, 'a check before each commit, through husky', check, isRunByGit);
    const activation = started.includes(folder) ? 'npm run prepare' : isRunByGit ? 'npx husky install' : 'npx husky';
    const isDeclared = started.includes(folder) || versions.some((major) => major > 4);
    return {
      target: { ...target, activation },
      isActive: running.includes(folder) && view.kind(hooks) === 'folder',
      isDeclared,
    };
  });
  const pointedTo = manifests.flatMap(({ setUp }) => SETS_HOOKS_PATH.exec(setUp)?.slice(1) ?? []);
  const ofScripts = pointedTo.map((written): CommitPlace => {
    const target = shellTarget(place(top, written, 'pre-commit'), 'a check before each commit', check, true);
    const activation = `git config core.hooksPath ${written}`;
    return { target: { ...target, activation }, isActive: place(top, written) === hooks, isDeclared: true };
  });
  return [...ofHusky, ...ofScripts];
}

/** Every hook manager's file that the repository has, or that its package.json announces. */
export function commitPlaces(repository: Repository, check: CommitCheck): CommitPlace[] {
  const { view, folders, hooks } = repository;
  const manifests = manifestsOf(repository);
  const gitHook = readIfPossible(view, `${hooks}/pre-commit`) ?? '';
  const present = (folder: string, names: readonly string[]): string[] =>
    names.map((name) => childPath(folder, name)).filter((file) => view.kind(file) === 'file');
  const through =
    (tool: string, sign: RegExp, activation: string) =>
    (target: Omit<Target, 'purpose'>): CommitPlace => ({
      target: { ...target, purpose: `a check before each commit, through ${tool}`, activation },
      isActive: sign.test(gitHook),
      isDeclared: manifests.some(({ setUp, dependencies }) =>
        `${setUp} ${Object.keys(dependencies).join(' ')}`.includes(tool),
      ),
    });
  const inManifests = (...path: string[]): Omit<Target, 'purpose'>[] =>
    manifests
      .filter(({ json }) => isRecord(json[path[0] ?? '']))
      .map(({ folder }) => jsonCommandTarget(childPath(folder, 'package.json'), [...path, 'pre-commit'], check));
  const inFiles = (names: readonly string[], ...path: string[]): Omit<Target, 'purpose'>[] =>
    folders
      .toReversed()
      .flatMap((folder) => present(folder, names))
      .map((file) =>
        extensionOf(file).endsWith('js')
          ? scriptCommandTarget(file, check)
          : jsonCommandTarget(file, [...path, 'pre-commit'], check),
      );
  const top = folders.at(-1) ?? '';
  return [
    ...hookFolders(repository, manifests, check),
    ...present(top, LEFTHOOK_FILES)
      .map((file) => lefthookTarget(file, check))
      .map(through('lefthook', /lefthook/i, 'npx lefthook install')),
    ...present(top, ['.pre-commit-config.yaml'])
      .map((file) => preCommitTarget(file, check))
      .map(through('pre-commit', /pre-commit\.com|prek/, 'pre-commit install')),
    ...[...inFiles(SIMPLE_GIT_HOOKS_FILES), ...inManifests('simple-git-hooks')]
      .map(through('simple-git-hooks', /SIMPLE_GIT_HOOKS/, 'npx simple-git-hooks'))
      // It copies the command into git's hook, which so lags behind its settings.
      .map((each) => ({ ...each, target: { ...each.target, isLive: gitHook.includes(check.command) } })),
    ...[...inFiles(['.huskyrc.json', '.huskyrc.js', 'husky.config.js'], 'hooks'), ...inManifests('husky', 'hooks')].map(
      through('husky', /husky/, 'npm rebuild husky'),
    ),
    ...inManifests('gitHooks').map(through('yorkie', /yorkie/, 'npm rebuild yorkie')),
  ];
}
