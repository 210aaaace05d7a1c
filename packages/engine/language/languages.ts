import { extensionOf, nameOf } from '../paths/paths.js';
import type { FileView } from '../view/file-view.js';
import type { Parser, ScriptSyntax } from './parser.js';
import type { LanguageReader } from './reader.js';
import { SourceFile } from './source-file.js';

/** The languages that a catalog hands to the engine. The first is that of scripts. */
export class Languages<Language extends LanguageReader = LanguageReader> {
  readonly all: readonly Language[];
  private readonly byExtension: ReadonlyMap<string, Language>;
  /** Each rule asks again for the same file. */
  private latestPath = '';
  private latest: Language | undefined;

  constructor(
    readonly script: Language & { parse: Parser<ScriptSyntax> },
    others: readonly Language[] = [],
  ) {
    this.all = [script, ...others];
    this.byExtension = new Map(this.all.flatMap((each) => each.extensions.map((extension) => [extension, each])));
  }

  /** Undefined for a file whose imports are not read. */
  of(path: string): Language | undefined {
    if (path !== this.latestPath) this.latest = this.byExtension.get(extensionOf((this.latestPath = path)));
    return this.latest;
  }

  isScript(path: string): boolean {
    return this.of(path) === this.script;
  }

  /** A file that changes what other files' imports lead to, or which files belong to the project. */
  isSettingsFile(path: string): boolean {
    return nameOf(path) === '.gitignore' || this.all.some((each) => each.isSettingsFile(path));
  }

  mayBeSettingsFile(path: string): boolean {
    return this.isSettingsFile(path) || this.all.some((each) => each.mayBeSettingsFile?.(path));
  }

  lookupKeysOf(file: string): string[] {
    return this.all.flatMap((each) => each.lookupKeysOf?.(file) ?? []);
  }

  /** Whether a file is of a language whose resolved imports are never kept. */
  isResolvedAnew(path: string): boolean {
    const language = this.of(path);
    return language !== undefined && !language.lookupKeysOf;
  }

  isInstalledFolder(folder: string, view: FileView): boolean {
    return this.all.some((each) => each.isInstalledFolder?.(folder, view));
  }

  get tests(): string[] {
    return this.all.flatMap(({ tests }) => tests);
  }

  source(path: string, text: string, onDeepText?: () => void): SourceFile {
    const isOther = (this.of(path) ?? this.script) !== this.script;
    return new SourceFile(path, text, isOther ? undefined : this.script.parse, onDeepText);
  }
}
