import { declaringStatements, statementFor, styleOf, type DeclaringStatement } from '../../analysis/index.js';
import {
  applyTextEdits,
  importedNames,
  isRelative,
  nameOf,
  replace,
  suggestion,
  UserError,
  type Edit,
  type Import,
  type ImportedName,
  type Project,
  type TextEdit,
} from '../../engine/index.js';
import { isComponentFile, isScript, isTypeScript, respecify, specifierFor } from '../../languages/index.js';
import { dropNames, followNames, removeLines, takesWithTheRest } from './split-imports.js';
import { statementsOf, withoutNames, type Statement } from './top-level.js';

type Moving = Statement & { declaration: DeclaringStatement };

/** A file's statements, parted into those that some exports rest on and the rest. */
function partStatements(
  project: Project,
  file: string,
  exported: readonly string[],
): { moving: Moving[]; staying: Statement[] } {
  const declarations = declaringStatements(project, file);
  const own = project.exports(file).filter(({ from, name }) => !from && name !== 'default');
  const wanted = new Set(
    exported.map((name) => {
      const local = own.find((each) => each.name === name)?.local;
      if (local !== undefined && declarations.some(({ names }) => names.includes(local))) return local;
      throw new UserError(
        `${file} declares no export "${name}". ${suggestion(
          name,
          own.map((each) => each.name),
        )}`,
      );
    }),
  );
  const imported = project.writtenImports(file).flatMap((each) => importedNames(each).map(({ local }) => local));
  const topLevel = new Set([...imported, ...declarations.flatMap(({ names }) => names)]);
  const statements = statementsOf(nameOf(file), project.text(file) ?? '', topLevel).map((statement) => ({
    ...statement,
    declaration: declarations.find(({ start, end }) => start < statement.end && statement.start < end),
  }));
  for (const name of wanted) {
    for (const { declaration, uses } of statements)
      if (declaration?.names.includes(name)) for (const next of [...declaration.names, ...uses]) wanted.add(next);
  }
  const moves = (each: (typeof statements)[number]): each is Moving =>
    each.declaration?.names.some((name) => wanted.has(name)) ?? false;
  return { moving: statements.filter(moves), staying: statements.filter((each) => !moves(each)) };
}

/** Moves some exports of a file, with what they rest on, into a new file. */
class NameMove {
  private readonly text: string;
  private readonly after: Project;
  private readonly moving: Moving[];
  private readonly neededThere: Set<string>;
  private readonly neededHere: Set<string>;
  private readonly locals: Set<string>;

  constructor(
    private readonly project: Project,
    private readonly file: string,
    names: readonly string[],
    private readonly to: string,
  ) {
    const { moving, staying } = partStatements(project, file, names);
    this.text = project.text(file) ?? '';
    this.after = project.withChange({ files: [{ path: to }] }, { keepConfig: true });
    this.moving = moving;
    this.neededThere = new Set(moving.flatMap(({ uses }) => [...uses]));
    this.neededHere = new Set(staying.flatMap(({ uses }) => [...uses]));
    this.locals = new Set(moving.flatMap(({ declaration }) => declaration.names));
  }

  edits(): Edit[] {
    const { project, after, file, to, text } = this;
    for (const { declaration, start } of this.moving) {
      const isShared = declaration.isMutable && declaration.names.some((name) => this.neededHere.has(name));
      const obstacle = isShared ? 'is a variable that the rest of the file uses' : 'is its default export';
      if (isShared || /^export\s+default\b/.test(text.slice(start, start + 40)))
        throw new UserError(
          `They need ${declaration.names[0]}, which cannot leave ${file}: it ${obstacle}. Move the whole file.`,
        );
    }
    const exports = project.exports(file).filter(({ name, local }) => name === local && this.locals.has(name));
    const exported = new Set(exports.map(({ name }) => name));
    const importers = project.importers(file).filter((each) => each.file !== file);
    const isStillOffered = importers.some((each) => takesWithTheRest(project, each, exported));
    return [
      { kind: 'create', file: to, text: this.newText() },
      ...this.oldFileEdits(isStillOffered ? [...exported].filter((name) => this.isExportedInPlace(name)) : []),
      ...importers.flatMap((each) => followNames(after, each, exported, to)),
    ];
  }

  private isExportedInPlace(name: string): boolean {
    return this.moving.some(
      ({ declaration, start }) => declaration.names.includes(name) && this.text.startsWith('export', start),
    );
  }

  private asName(local: string): ImportedName {
    const isType = this.moving.every(({ declaration }) => declaration.isType || !declaration.names.includes(local));
    return { imported: local, local, typeOnly: isType && isTypeScript(this.file) };
  }

  /** A range of the old text, with its specifiers as the new file must write them. */
  private carried(range: { start: number; end: number }, more: readonly TextEdit[] = []): string {
    const { project, after, file, to } = this;
    const respelled = project.writtenImports(file).flatMap((imported: Import) => {
      const { target, specifier, start, end, kind } = imported;
      const stays =
        !isRelative(specifier) &&
        JSON.stringify(after.resolver.resolve(to, specifier)) === JSON.stringify(imported.resolution);
      if (target === undefined || kind === 'glob' || stays || start < range.start || end > range.end) return [];
      return [respecify(project, file, imported, specifierFor(after, to, target, specifier))];
    });
    const shifted = [...respelled, ...more].map((edit) => ({
      ...edit,
      start: edit.start - range.start,
      end: edit.end - range.start,
    }));
    return applyTextEdits(this.text.slice(range.start, range.end), shifted);
  }

  private newText(): string {
    const { project, file, text } = this;
    const { lineEnd } = styleOf(project, file);
    const imports = project.writtenImports(file).flatMap((imported) => {
      const locals = imported.kind === 'import' ? importedNames(imported).map(({ local }) => local) : [];
      const unused = locals.filter((local) => !this.isNeededThere(local));
      if (unused.length === locals.length) return [];
      const statement = this.carried({ start: imported.statementStart, end: imported.statementEnd });
      return [unused.length > 0 ? withoutNames(statement, new Set(unused)) : statement];
    });
    const statements = this.moving.map(({ commentStart, start, end, declaration }) => {
      const mustExport =
        !text.startsWith('export', start) && declaration.names.some((name) => this.neededHere.has(name));
      return this.carried(
        { start: commentStart, end },
        mustExport ? [replace(file, { start, end: start }, 'export ')] : [],
      );
    });
    const directive = /^\s*(['"])use (?:client|server)\1;?/.exec(text)?.[0].trim() ?? '';
    return [directive, imports.join(lineEnd), ...statements].filter(Boolean).join(lineEnd + lineEnd) + lineEnd;
  }

  /** Markup compiles to calls of React, without naming it. */
  private isNeededThere(local: string): boolean {
    return (
      this.neededThere.has(local) || (local === 'React' && this.moving.some(({ declaration }) => declaration.hasMarkup))
    );
  }

  private oldFileEdits(offered: readonly string[]): TextEdit[] {
    const { project, after, file, to, text } = this;
    const style = styleOf(project, file);
    const imports = project.writtenImports(file).filter(({ kind }) => kind === 'import');
    const model = [...project.writtenImports(file), ...project.importers(file)].find(
      (each) => isRelative(each.specifier) && isScript(each.target ?? '') && !isComponentFile(each.target ?? ''),
    );
    const specifier = specifierFor(after, file, to, model?.specifier);
    const needed = [...this.locals].filter((name) => this.neededHere.has(name));
    const links = (['import', 'export'] as const).flatMap((keyword) => {
      const names = (keyword === 'import' ? needed : offered).map((name) => this.asName(name));
      return names.length > 0 ? [statementFor(keyword, names, specifier, style) + style.lineEnd] : [];
    });
    const unused = new Set([...this.neededThere].filter((name) => !this.neededHere.has(name) && name !== 'React'));
    const removals = [
      ...imports.flatMap((imported) => dropNames(project, imported, unused)),
      ...this.moving.map(({ commentStart: start, end }) => removeLines(file, text, { start, end })),
    ];
    const lastImport = imports.at(-1)?.statementEnd;
    const header = /^(?:#!.*\r?\n)?(?:\s*(['"])use [\w ]+\1;?\r?\n)?/.exec(text)?.[0].length ?? 0;
    const place = lastImport === undefined ? header : text.indexOf('\n', lastImport) + 1 || lastImport;
    const at = removals.find(({ start, end }) => start < place && place < end)?.end ?? place;
    const gap = lastImport === undefined && links.length > 0 ? style.lineEnd : '';
    const edited = applyTextEdits(text, [...removals, replace(file, { start: at, end: at }, links.join('') + gap)]);
    return [replace(file, { start: 0, end: text.length }, edited.replace(/(\r?\n)\s+$/, '$1'))];
  }
}

/** The edits that move some exports of a file into a new one, and point their importers there. */
export function nameMoveEdits(project: Project, file: string, names: readonly string[], to: string): Edit[] {
  return new NameMove(project, file, names, to).edits();
}
