import { isTestCode } from '../../packages/analysis/index.js';
import {
  exportsNamed,
  forwardedFiles,
  importBehind,
  importedNames,
  remember,
  type Export,
  type Import,
  type Project,
} from '../../packages/engine/index.js';
import { usageFact } from '../../packages/languages/index.js';
import { isOnlyMocked } from './mocks.js';

interface Offer {
  file: string;
  entry: Export;
}

/**
 * Follows the names that tests import to the files that declare them. Searching each barrel for each name would be
 * quadratic, so the names that are asked of any `export *` and the names that any offers meet in one pool.
 */
class TestedFiles {
  readonly files = new Set<string>();
  private readonly wanted: [file: string, name: string][] = [];
  private readonly asked = new Set<string>();
  private readonly pooledFiles = new Set<string>();
  private readonly pooledNames = new Set<string>();
  private readonly offers = new Map<string, Offer[]>();

  constructor(private readonly project: Project) {
    for (const test of project.scripts().filter((file) => isTestCode(project, file))) {
      for (const imported of project.imports(test)) if (!isOnlyMocked(project, imported)) this.take(imported);
    }
    for (const [file, name] of this.wanted) this.find(file, name);
  }

  private take(imported: Import): void {
    const { target, typeOnly, file } = imported;
    if (target === undefined || typeOnly) return;
    this.files.add(target);
    if (forwardedFiles(this.project, target).length === 0) return;
    for (const { imported: name, local } of importedNames(imported).filter((each) => !each.typeOnly)) {
      const usage =
        name === '*' ? this.project.fact(usageFact, file)?.bindings.find((each) => each.local === local) : undefined;
      for (const member of usage?.members ?? [name]) this.ask(target, member);
    }
  }

  private ask(file: string | undefined, name: string): void {
    if (file === undefined || this.asked.size === this.asked.add(`${file}\0${name}`).size) return;
    this.wanted.push([file, name]);
  }

  private find(file: string, name: string): void {
    if (name === '*') {
      this.files.add(file);
      for (const next of forwardedFiles(this.project, file)) this.ask(next, '*');
      return;
    }
    const entries = exportsNamed(this.project, file, name);
    for (const entry of entries) this.accept({ file, entry });
    if (entries.length > 0) return;
    this.pool(file);
    if (this.pooledNames.size < this.pooledNames.add(name).size)
      this.offers.get(name)?.forEach((offer) => this.accept(offer));
  }

  private accept({ file, entry }: Offer): void {
    if (entry.typeOnly) return;
    this.files.add(file);
    if (entry.from) this.ask(importBehind(this.project, file, entry)?.target, entry.from.name);
  }

  private pool(barrel: string): void {
    const pending = this.pooledFiles.has(barrel) ? [] : [barrel];
    for (let file = pending.pop(); file !== undefined; file = pending.pop()) {
      if (this.pooledFiles.size === this.pooledFiles.add(file).size) continue;
      for (const entry of this.project.exports(file)) {
        const behind = entry.name === '*' ? importBehind(this.project, file, entry)?.target : undefined;
        if (behind !== undefined) pending.push(behind);
        else if (this.pooledNames.has(entry.name)) this.accept({ file, entry });
        else if (entry.name !== 'default') remember(this.offers, entry.name, () => []).push({ file, entry });
      }
    }
  }
}

export function testedFiles(project: Project): ReadonlySet<string> {
  return new TestedFiles(project).files;
}
