import type { FileView } from '../view/file-view.js';
import type { CallSite } from './calls.js';
import type { Export } from './exports.js';
import type { FileImports, ImportSite } from './import-site.js';
import type { Import } from './imports.js';
import type { Resolution } from './resolution.js';
import type { SetupNote } from './settings-files.js';
import type { Fact } from './source-file.js';

/** What a resolver may look at. The view may be an overlay, so it never reads the disk itself. */
export interface ResolverContext {
  view: FileView;
  /** The config's aliases. */
  aliases: Readonly<Record<string, readonly string[]>>;
  readonly isGitIgnored: (path: string) => boolean;
  /** Whether nothing in a folder belongs to the project. */
  readonly isIgnoredFolder: (folder: string) => boolean;
  /** The project's files below a folder. */
  readonly under: (folder: string) => readonly string[];
  /** Equal for two files that the config treats alike. */
  readonly placeOf: (path: string) => string;
  /** A fact of any file. Only for a language without `lookupKeysOf`, whose answers are not kept. */
  readonly fact: <Value>(fact: Fact<Value>, path: string) => Value | undefined;
}

/** Resolves one language's imports in one snapshot of a project. */
export interface ImportResolver {
  /** What stands between the parts of a module's name, in a language other than that of scripts. */
  readonly separator?: string;
  /** A site may lead to several files, or to none. */
  resolveSites(file: string, sites: readonly ImportSite[]): Import[];
  /** For an import that is only planned. */
  resolve(importer: string, specifier: string): Resolution;
  /** What a planned import comes to, where that is not just what it names. */
  plan?(imported: Import): Import[];
  /** A key for each place where it has looked for a file. An answer is cached until a file with such a key appears. */
  readonly lookedUp?: ReadonlySet<string>;
  /** The settings files that it has read. A change to one discards the cached answers. */
  settingsRead?(): Iterable<string>;
  /** Whether a file is one of its settings files, though not by its name. */
  restsOn?(path: string): boolean;
  /** Whether a file is only a sample in the language, and no code of the project. */
  disowns?(file: string): boolean;
  /** Whether the project depends on a package of this name. */
  declares?(name: string): boolean;
  /** What is wrong with the settings that govern some folders. `isWhole` when these stand for the whole project. */
  setupNotes(folders: Iterable<string>, isWhole: boolean): Iterable<SetupNote>;
}

/** The part of a `Language` that needs no project: its files, how one is read, and how an import is resolved. */
export interface LanguageReader {
  name: string;
  /** With their dots. */
  extensions: readonly string[];
  /** Globs of its test files, for a config that names none. */
  tests: readonly string[];
  imports: Fact<FileImports>;
  /** For a language in which a file can pass on the names of another. */
  exports?: Fact<Export[]>;
  /** For a language other than that of scripts. Ask it from another fact, as it is too long to keep. */
  calls?: Fact<CallSite[]>;
  /** What must stand before a piece of code for it to be read as code. */
  fragmentPrefix?: string;
  /** Further facts that are cheap once a file is parsed, and are then computed ahead. */
  extraFacts?: readonly Fact<unknown>[];
  /** Whether resolution depends on a file of this name. */
  isSettingsFile(path: string): boolean;
  /** Whether it could, whatever the name, so that the cache must mind the file's coming and going. */
  mayBeSettingsFile?(path: string): boolean;
  /** Whether a folder holds what a package manager has installed. */
  isInstalledFolder?(folder: string, view: FileView): boolean;
  /** `alike` resolves a snapshot with the same settings files, whose reading of them can be taken over. */
  createResolver(context: ResolverContext, alike?: ImportResolver): ImportResolver;
  /**
   * The keys of `lookedUp` under which a search would have met a file. A language whose answers also rest on folders
   * or on other files' text has none: its files' facts are cached, and their imports are resolved anew each time.
   */
  lookupKeysOf?(file: string): string[];
  /** A name for generated code that is the same before and after a build. */
  moduleOf?(path: string): string;
  /** For a language whose imports name a group of files: the name of a file's group. */
  packageOf?(path: string): string;
}
