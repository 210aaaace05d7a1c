import { isScript } from '../paths/file-kinds.js';
import { folderOf, stemOf } from '../paths/paths.js';
import { importsFact } from '../syntax/imports-fact.js';
import type { FileView } from '../view/file-view.js';
import type { Import } from './imports.js';
import type { Project } from './project.js';

/** Lets an overlay take over the resolved imports that its added and deleted files cannot have changed. */
export class ReusableImports {
  private readonly deleted = new Set<string>();
  /** The last segments by which a specifier could name an added file. */
  private readonly addedNames = new Set<string>();

  constructor(
    private readonly base: Project,
    view: FileView,
    private readonly changed: ReadonlySet<string>,
  ) {
    for (const path of changed) {
      const exists = view.kind(path) === 'file';
      if (exists === (base.view.kind(path) === 'file')) continue;
      if (!exists) this.deleted.add(path);
      else for (const name of namesOf(path)) this.addedNames.add(name);
    }
  }

  of(path: string): readonly Import[] | undefined {
    if (this.changed.has(path)) return undefined;
    const imports = this.base.writtenImports(path);
    if (this.deleted.size === 0 && this.addedNames.size === 0) return imports;
    // A glob or a URL that matched nothing has left no import behind.
    const sites = isScript(path) && this.base.has(path) ? this.base.fact(importsFact, path)?.sites : undefined;
    const isOpenEnded = sites?.some(({ kind }) => kind === 'glob' || kind === 'url');
    return isOpenEnded || imports.some((each) => this.mayDiffer(each)) ? undefined : imports;
  }

  private mayDiffer({ resolution, target, specifier }: Import): boolean {
    if (resolution.to === 'missing' || resolution.to === 'generated' || this.deleted.has(target ?? '')) return true;
    if (this.addedNames.has('index') && /^[^.]/.test(specifier) && target !== undefined) return true;
    return (
      this.addedNames.has(stemOf(specifier).toLowerCase()) ||
      namesOf(target ?? '').some((name) => this.addedNames.has(name))
    );
  }
}

function namesOf(path: string): string[] {
  const stem = stemOf(path).toLowerCase();
  return stem === 'index' ? [stem, stemOf(folderOf(path)).toLowerCase()] : [stem];
}
