import fs from 'node:fs';
import nodePath from 'node:path';
import type * as Morph from 'ts-morph';
import {
  folderOf,
  groupBy,
  isOutside,
  isRelative,
  loadLibrary,
  movesOf,
  once,
  realLocation,
  remember,
  toAbsolutePath,
  toProjectPath,
  type FileChange,
  type Project,
} from '../../engine/index.js';
import { isComponentFile, isDeclaration, isScript } from '../../languages/index.js';

type Compiler = typeof Morph.ts;

const morph = once(() => loadLibrary<typeof Morph>('ts-morph'));
const LIB_FOLDER = '/node_modules/typescript/lib';
/** The declarations of the language itself, which come with the compiler. */
const builtIns = once(() => new (morph().Project)({ useInMemoryFileSystem: true }).getModuleResolutionHost());
/** Trees outlive a program, since most files are the same from one state to the next. */
const trees = new Map<string, Morph.ts.SourceFile>();

/** The compiler's view of a snapshot. Installed packages are read from disk, and links lead back into the snapshot. */
function fileSystemOf({
  root,
  view,
}: Project): Required<Pick<Morph.ts.ModuleResolutionHost, 'fileExists' | 'readFile' | 'directoryExists' | 'realpath'>> {
  const folders = new Map<string, string>();
  const realpath = (path: string): string =>
    nodePath.join(remember(folders, nodePath.dirname(path), realLocation), nodePath.basename(path));
  const ownPath = (path: string): string | undefined => {
    const own = toProjectPath(root, realpath(path));
    return isOutside(own) || /(?:^|\/)node_modules(?:\/|$)/.test(own) ? undefined : own;
  };
  const kindOf = (path: string): string | undefined => {
    const own = ownPath(path);
    if (own !== undefined) return view.kind(own);
    return fs.existsSync(path) ? (fs.statSync(path).isDirectory() ? 'folder' : 'file') : undefined;
  };
  const readFile = (path: string): string | undefined => {
    if (path.startsWith(`${LIB_FOLDER}/`)) return builtIns().readFile(path);
    const own = ownPath(path);
    return kindOf(path) !== 'file' ? undefined : own === undefined ? fs.readFileSync(path, 'utf8') : view.read(own);
  };
  return {
    realpath,
    readFile,
    fileExists: (path) => kindOf(path) === 'file',
    directoryExists: (path) => kindOf(path) === 'folder',
  };
}

function programOf(ts: Compiler, project: Project, tsconfig: string, files: readonly string[]): Morph.ts.Program {
  const absolute = (path: string): string => toAbsolutePath(project.root, path).replaceAll('\\', '/');
  const system = fileSystemOf(project);
  const settings = ts.readJsonConfigFile(absolute(tsconfig), system.readFile);
  const reader = { ...system, useCaseSensitiveFileNames: true, readDirectory: () => [] };
  const { options } = ts.parseJsonSourceFileConfigFileContent(
    settings,
    reader,
    absolute(folderOf(tsconfig)),
    {},
    absolute(tsconfig),
  );
  const host: Morph.ts.CompilerHost = {
    ...system,
    getSourceFile(name, version) {
      const text = system.readFile(name);
      if (text === undefined) return undefined;
      const key = `${name}\0${JSON.stringify(version)}\0${options.jsx}\0${options.moduleDetection}`;
      if (trees.get(key)?.text !== text) trees.set(key, ts.createSourceFile(name, text, version));
      return trees.get(key);
    },
    getDirectories: (path) => (system.directoryExists(path) && fs.existsSync(path) ? fs.readdirSync(path) : []),
    getDefaultLibFileName: (given) => `${LIB_FOLDER}/${ts.getDefaultLibFileName(given)}`,
    getDefaultLibLocation: () => LIB_FOLDER,
    getCurrentDirectory: () => absolute(folderOf(tsconfig)),
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    writeFile: () => undefined,
  };
  const config = project.resolver.tsconfigs.load(tsconfig);
  const ambient = project.files(folderOf(tsconfig)).filter((file) => isDeclaration(file) && config?.covers(file));
  return ts.createProgram(
    [...files, ...ambient].map(absolute),
    { ...options, noEmit: true, composite: false, skipLibCheck: true },
    host,
  );
}

interface Diagnostic {
  /** The same for one complaint before and after its code has moved. */
  identity: string;
  /** Something that is not installed is missed once in each file, and so once more after a file is split. */
  isMissing: boolean;
  text: string;
}

/** Our compiler may assume a `rootDir` that the project's does not. One that is written is checked before a move. */
const OUTSIDE_ROOT = [6059, 6307];
/** As where generated code is absent. */
const MISSING_EXPORT = 2305;
const MISSING_MODULE = [2307, 2792, 2882, 7016];
/** The last three follow from settings that our compiler lacks: `jsx`, and endings in imports. */
const MISSING_TYPES = [2580, 2582, 2591, 2593, 2875, 7026, 6142, 17004, 5097];

function diagnosticsOf(
  project: Project,
  byConfig: ReadonlyMap<string, string[]>,
  moves: ReadonlyMap<string, string>,
): Diagnostic[] {
  const { ts } = morph();
  return [...byConfig].flatMap(([tsconfig, files]) => {
    const program = programOf(ts, project, tsconfig, files);
    return files.flatMap((file) => {
      const tree = program.getSourceFile(toAbsolutePath(project.root, file));
      const found = tree ? [...program.getSyntacticDiagnostics(tree), ...program.getSemanticDiagnostics(tree)] : [];
      return found
        .filter(({ code }) => !OUTSIDE_ROOT.includes(code))
        .map(({ code, start = 0, length = 0, messageText }): Diagnostic => {
          const written = tree?.text.slice(start, start + length) ?? '';
          const target = project.writtenImports(file).find((each) => each.start === start)?.target;
          const message = typeof messageText === 'string' ? messageText : messageText.messageText;
          // The compiler hangs these on whichever code first needs the missing types.
          if (MISSING_TYPES.includes(code))
            return { identity: `${code}`, isMissing: true, text: `${file} TS${code}: ${message}` };
          // An alias that only our config knows is missed in every import that uses it.
          if (MISSING_MODULE.includes(code) && target !== undefined && !isRelative(written.slice(1)))
            return {
              identity: `${code} ${written.slice(1).split('/')[0]}`,
              isMissing: true,
              text: `${file} TS${code}: ${message}`,
            };
          // A path that led nowhere is spelled from another folder after a move.
          const subject = MISSING_MODULE.includes(code)
            ? written.replace(/^.*\/|['"]/g, '')
            : written.replace(/\s+/g, '').slice(0, 40);
          return {
            identity: `${code} ${target === undefined ? subject : (moves.get(target) ?? target)}`,
            isMissing: MISSING_MODULE.includes(code) || code === MISSING_EXPORT || /^(?:jest|vi)$/.test(written),
            text: `${file}:${project.lines(file).positionAt(start).line} TS${code}: ${message}`,
          };
        });
    });
  });
}

function byTsconfig(project: Project, paths: readonly string[]): Map<string, string[]> {
  const files = paths.filter((path) => isScript(path) && !isComponentFile(path) && project.view.kind(path) === 'file');
  const configOf = (file: string): string => {
    const configs = project.resolver.tsconfigs.of(file);
    return (configs.find((each) => each.covers(file)) ?? configs[0])?.file ?? '';
  };
  return new Map([...groupBy(files, configOf)].filter(([tsconfig]) => tsconfig !== ''));
}

/** The first complaint that the compiler has about some changed files and did not have before. Files without a tsconfig get none. */
export function addedDiagnostic(before: Project, after: Project, changes: readonly FileChange[]): string | undefined {
  const paths = changes.map(({ path }) => path);
  const checked = byTsconfig(after, paths);
  const found = checked.size > 0 ? diagnosticsOf(after, checked, new Map()) : [];
  if (found.length === 0) return undefined;
  const old = groupBy(diagnosticsOf(before, byTsconfig(before, paths), movesOf(changes)), ({ identity }) => identity);
  return found.find(({ identity, isMissing }) => !(isMissing ? old.has(identity) : old.get(identity)?.pop()))?.text;
}
