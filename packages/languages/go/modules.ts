import {
  childPath,
  folderOf,
  isRelative,
  joinPath,
  parentFolder,
  remember,
  SettingsFiles,
  type FileView,
} from '../../engine/index.js';

export interface GoModule {
  /** The import path of its folder. */
  path: string;
  folder: string;
}

/** A go.mod or a go.work. */
export interface ModuleFile extends GoModule {
  requires: string[];
  /** The modules that `replace` finds in a folder. */
  replacements: GoModule[];
  /** The folders that `use` names. */
  uses: string[];
}

/** Each directive as its words, with the verb of a block put before each of the block's lines. */
function directivesIn(text: string): string[][] {
  const directives: string[][] = [];
  let block: string[] = [];
  for (const line of text.split(/\r\n?|\n/)) {
    const written = line.match(/"[^"]*"|`[^`]*`|\/\/.*|[()]|=>|(?:(?!\/\/|=>)[^\s()])+/g) ?? [];
    const words = written.filter((word) => !word.startsWith('//')).map((word) => word.replace(/^["`]|["`]$/g, ''));
    if (words.at(-1) === '(') block = words.slice(0, 1);
    else if (words.includes(')')) block = [];
    else if (words.length > 0) directives.push([...block, ...words]);
  }
  return directives;
}

/** Reads the go.mod and go.work files of one snapshot, and keeps what is wrong with each. */
export class GoModules {
  readonly settings: SettingsFiles;
  private readonly files = new Map<string, ModuleFile | undefined>();
  private readonly nearestFiles = new Map<string, ModuleFile | undefined>();

  constructor(private readonly view: FileView) {
    this.settings = new SettingsFiles(view);
  }

  /** The module that a folder belongs to. Its go.mod may lie above the project's root. */
  around(folder: string): ModuleFile | undefined {
    return this.nearest(folder, 'go.mod');
  }

  /** The modules whose source a module's build takes from a folder. The first of a path wins. */
  linkedTo(own: ModuleFile): GoModule[] {
    const workspace = this.nearest(own.folder, 'go.work');
    const members = this.membersBeside(own);
    const replaced = [...(members.length > 0 && workspace ? [workspace] : []), own, ...members];
    return [own, ...members, ...replaced.flatMap(({ replacements }) => replacements)];
  }

  /** The modules of the workspace that a module is in. */
  membersBeside(own: ModuleFile): ModuleFile[] {
    const uses = this.nearest(own.folder, 'go.work')?.uses ?? [];
    return uses.includes(own.folder) ? uses.flatMap((folder) => this.read(childPath(folder, 'go.mod')) ?? []) : [];
  }

  private nearest(folder: string, name: string): ModuleFile | undefined {
    return remember(this.nearestFiles, childPath(folder, name), (file) => {
      const above = parentFolder(this.view, folder);
      return this.read(file) ?? (above === undefined ? undefined : this.nearest(above, name));
    });
  }

  private read(file: string): ModuleFile | undefined {
    return remember(this.files, file, () => {
      if (this.view.kind(file) !== 'file') return undefined;
      const folder = folderOf(file);
      const read: ModuleFile = { path: '', folder, requires: [], replacements: [], uses: [] };
      const inFolder = (written: string): string => joinPath(folder, written.replaceAll('\\', '/'));
      const directives = directivesIn(this.settings.text(file) ?? '');
      for (const [verb, first = '', ...rest] of directives) {
        const last = rest.at(-1) ?? '';
        if (verb === 'module') read.path = first;
        else if (verb === 'require') read.requires.push(first);
        else if (verb === 'use') read.uses.push(inFolder(first));
        else if (verb === 'replace' && isRelative(last))
          read.replacements.push({ path: first, folder: inFolder(last) });
      }
      // An empty go.mod is the usual way to keep a folder out of the module around it.
      if (file.endsWith('go.mod') && read.path === '' && directives.length > 0)
        this.settings.noteBroken(file, `${file} has no "module" line.`);
      return read;
    });
  }
}
