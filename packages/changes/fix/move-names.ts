import {
  addImport,
  excerptOf,
  importsAlike,
  importsOfExcerpt,
  isExportList,
  isServerAction,
  liftedOf,
  obstacleToLifting,
  removeLines,
  rises,
  statementFor,
  statementsOf,
  styleOf,
  takesWithTheRest,
  usersOf,
  type Excerpt,
  type StatementSummary,
} from '../../analysis/index.js';
import {
  applyTextEdits,
  folderOf,
  importedNames,
  isRelative,
  replace,
  suggestion,
  UserError,
  type Edit,
  type Import,
  type ImportedName,
  type Project,
  type TextEdit,
} from '../../engine/index.js';
import {
  importSites,
  isComponentFile,
  isErased,
  isScript,
  isTypeScript,
  libraryOf,
  respecify,
  specifierFor,
} from '../../languages/index.js';
import { mockEdits } from './move-mocks.js';
import { placeImport } from './place-import.js';
import { dropNames, followNames, nameRemovals } from './split-imports.js';

/** A statement that moves. Its end is after a comment on its last line. */
type Moving = StatementSummary & { commentStart: number };

/** The comments that open a file, where they state its licence. */
function licenceOf(project: Project, file: string): { start: number; end: number } | undefined {
  const text = project.text(file) ?? '';
  const syntax = project.syntax(file);
  const code = syntax?.program.body[0]?.start ?? 0;
  const opening = (syntax?.comments ?? []).filter(({ start, end }) => end <= code && !text.startsWith('#!', start));
  const isNotice = ({ value }: { value: string }): boolean => /SPDX-|copyright|@licen[sc]e|licensed /i.test(value);
  const start = opening[0]?.start;
  let end = opening.findLast(isNotice)?.end;
  if (start === undefined || end === undefined) return undefined;
  // A notice in line comments runs on to the first empty line.
  const isRunOn = text.startsWith('//', start);
  for (const next of opening)
    if (isRunOn && next.start > end && /^\r?\n\/\/$/.test(text.slice(end, next.start + 2))) end = next.end;
  return { start, end };
}

/** Comments belong to a statement up to the first empty line above it. */
function withComments(project: Project, file: string, statement: StatementSummary): Moving {
  const text = project.text(file) ?? '';
  const licenceEnd = licenceOf(project, file)?.end ?? 0;
  const comments = (project.syntax(file)?.comments ?? []).filter(({ start }) => start >= licenceEnd);
  let commentStart = statement.start;
  for (const { start, end } of comments.filter((each) => each.end <= statement.start).reverse()) {
    const startsLine = text.slice(text.lastIndexOf('\n', start) + 1, start).trim() === '';
    if (!startsLine || text.startsWith('#!', start) || !/^[ \t]*(?:\r?\n[ \t]*)?$/.test(text.slice(end, commentStart)))
      break;
    commentStart = start;
  }
  const trailing = comments.find(({ start }) => start >= statement.end);
  const endsLine = trailing && /^[ \t]*$/.test(text.slice(statement.end, trailing.start));
  return { ...statement, commentStart, end: endsLine ? trailing.end : statement.end };
}

/** The statements that some exports rest on. Throws a `UserError` when they cannot leave their file. */
function movingExcerpt(project: Project, file: string, exported: readonly string[], isRising: boolean): Excerpt {
  const own = project.exports(file).flatMap(({ from, name }) => (from || name === 'default' ? [] : [name]));
  const unknown = exported.find((name) => !own.includes(name) || !excerptOf(project, file, [name])) ?? '';
  const excerpt = unknown === '' ? excerptOf(project, file, exported, isRising) : undefined;
  if (!excerpt) throw new UserError(`${file} declares no export "${unknown}". ${suggestion(unknown, own)}`);
  const obstacle = obstacleToLifting(project, file, excerpt);
  if (obstacle !== undefined) throw new UserError(`These names cannot move alone: ${obstacle}. Move the whole file.`);
  return excerpt;
}

/** New imports stand before one that is about to go, and else after the last. */
function importEdit(project: Project, file: string, imports: string, going: Import | undefined): TextEdit {
  if (!going) return addImport(project, file, imports);
  const start = going.statementStart;
  return replace(file, { start, end: start }, imports + styleOf(project, file).lineEnd);
}

/** Moves some exports of a file, with what they rest on, into a new file or to the end of another. */
class NameMove {
  private readonly text: string;
  private readonly after: Project;
  private readonly moving: Moving[];
  private readonly neededThere: Set<string>;
  private readonly neededHere: Set<string>;
  private readonly locals: Set<string>;
  private readonly excerpt: Excerpt;
  private readonly exported: Set<string>;
  /** The statements such as `export { a, b }`. */
  private readonly lists: StatementSummary[];

  constructor(
    private readonly project: Project,
    private readonly file: string,
    names: readonly string[],
    private readonly to: string,
  ) {
    this.excerpt = movingExcerpt(project, file, names, rises(project, file, to));
    const moving = this.excerpt.statements;
    const staying = statementsOf(project, file).filter((each) => !moving.includes(each));
    this.text = project.text(file) ?? '';
    this.after = project.has(to) ? project : project.withChange({ files: [{ path: to }] }, { keepConfig: true });
    this.moving = moving.map((each) => withComments(project, file, each));
    this.neededThere = new Set(moving.flatMap(({ uses }) => uses));
    this.locals = new Set(moving.flatMap((each) => each.names));
    const exports = project.exports(file).filter(({ local }) => this.locals.has(local ?? ''));
    this.exported = new Set(exports.flatMap(({ name, local }) => (name === local ? [name] : [])));
    this.lists = staying.filter((each) => isExportList(project, file, each));
    this.neededHere = new Set([
      ...staying.flatMap((each) =>
        this.lists.includes(each) ? each.uses.filter((name) => !this.locals.has(name)) : each.uses,
      ),
      ...exports.flatMap(({ name, local = name }) => (name === local ? [] : [local])),
    ]);
  }

  edits(): Edit[] {
    const { project, after, file, to, exported } = this;
    const importers = project.importers(file).filter((each) => each.file !== file);
    const isStillOffered = importers.some((each) => takesWithTheRest(project, each, exported));
    return [
      ...(project.has(to) ? this.joiningEdits() : [{ kind: 'create' as const, file: to, text: this.newText() }]),
      ...this.oldFileEdits(isStillOffered ? [...exported] : []),
      ...importers.flatMap((each) =>
        each.file === to ? dropNames(project, each, exported) : followNames(after, each, exported, to),
      ),
      ...(this.runs && !project.has(to)
        ? mockEdits(project, after, { file, to }, liftedOf(project, file, this.excerpt))
        : []),
    ];
  }

  /** Exports what the code that leaves takes from the rest. */
  private lendingEdits(): TextEdit[] {
    const { project, file, excerpt } = this;
    const hidden = excerpt.borrowed.filter((name) => !project.exports(file).some((each) => each.name === name));
    return statementsOf(project, file)
      .filter(({ names }) => names.some((name) => hidden.includes(name)))
      .map(({ start }) => replace(file, { start, end: start }, 'export '));
  }

  /** Takes the names that leave out of the file's export lists. */
  private listEdits(): TextEdit[] {
    const { project, file, text, exported, neededHere } = this;
    const isRenamed = (name: string): boolean =>
      neededHere.has(name) && project.exports(file).some((each) => each.local === name && each.name !== name);
    return this.lists.flatMap(({ start, end, uses }) => {
      if (!uses.some((name) => exported.has(name))) return [];
      return uses.every((name) => exported.has(name) && !isRenamed(name))
        ? [removeLines(file, text, { start, end })]
        : nameRemovals(project, { file, statementStart: start }, exported);
    });
  }

  /** A type is marked as one, unless the file's importers show that the project does without. */
  private asImported(local: string): ImportedName {
    const name = this.asName(local);
    const uses = this.project
      .importers(this.file)
      .flatMap((each) => (each.kind === 'import' && isTypeScript(each.file) ? importedNames(each) : []))
      .filter(({ imported }) =>
        this.project.exports(this.file).some((each) => each.name === imported && each.typeOnly),
      );
    const doesWithout =
      uses.length > 0 &&
      uses.every(({ typeOnly }) => !typeOnly) &&
      !/\bimport (?:type |\{[^}]*\btype )/.test(this.text);
    return doesWithout ? { ...name, typeOnly: false } : name;
  }

  private asName(local: string): ImportedName {
    const isType = statementsOf(this.project, this.file).every(
      ({ kind, names }) => kind === 'type' || !names.includes(local),
    );
    return { imported: local, local, typeOnly: isType && isTypeScript(this.file) };
  }

  /** A range of the old text, with its specifiers as the new file must write them. */
  private carried(range: { start: number; end: number }, more: readonly TextEdit[] = []): string {
    const { project, after, file, to } = this;
    const respelled = importSites(project, file).flatMap((imported: Import) => {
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

  private get runs(): boolean {
    return this.moving.some(({ kind }) => kind !== 'type');
  }

  /** A bare import such as "dayjs/locale/de" sets up its package, which only the code that stays may use. */
  private servesTheRest(bare: Import): boolean {
    const names = this.project
      .writtenImports(this.file)
      .filter(({ specifier }) => bare.specifier.startsWith(`${specifier}/`))
      .flatMap(importedNames);
    return names.length > 0 && !names.some(({ local }) => this.isNeededThere(local));
  }

  private carriedImports(): string[] {
    const { project, file, runs } = this;
    const carried = importSites(project, file).flatMap((imported) => {
      if (imported.target === this.to) return [];
      const locals = imported.kind === 'import' ? importedNames(imported) : [];
      const isThere = (name: ImportedName): boolean =>
        project.has(this.to) && importsAlike(project, this.to, imported, runs ? name : { ...name, typeOnly: true });
      const unused = locals
        .filter((name) => !this.isNeededThere(name.local) || isThere(name))
        .map(({ local }) => local);
      // A bare import of a package, such as "server-only", is a condition of all the code in the file.
      const isCondition =
        runs &&
        imported.kind === 'import' &&
        locals.length === 0 &&
        imported.target === undefined &&
        !this.servesTheRest(imported);
      if (unused.length === locals.length && !isCondition) return [];
      const range = { start: imported.statementStart, end: imported.statementEnd };
      return [this.carried(range, nameRemovals(project, imported, new Set(unused)))];
    });
    if (this.excerpt.borrowed.length === 0) return carried;
    const specifier = specifierFor(this.after, this.to, file, project.importers(file)[0]?.specifier);
    return [
      ...carried,
      statementFor(
        'import',
        this.excerpt.borrowed.map((name) => this.asImported(name)),
        specifier,
        styleOf(project, file),
      ),
    ];
  }

  /** The statements, with an empty line between those that did not stand line by line. */
  private carriedStatements(lineEnd: string): string {
    const { file, text, moving } = this;
    const gapBefore = (at: number): string =>
      at === 0 ? '' : lineEnd.repeat(/^\r?\n$/.test(text.slice(moving[at - 1]?.end, moving[at]?.commentStart)) ? 1 : 2);
    const statements = moving.map(({ commentStart, start, end, names }) => {
      const mustExport =
        !text.startsWith('export', start) && names.some((name) => this.neededHere.has(name) || this.exported.has(name));
      return this.carried(
        { start: commentStart, end },
        mustExport ? [replace(file, { start, end: start }, 'export ')] : [],
      );
    });
    return statements.map((each, at) => gapBefore(at) + each).join('');
  }

  private joiningEdits(): TextEdit[] {
    const { project, to } = this;
    const { lineEnd } = styleOf(project, to);
    const text = project.text(to) ?? '';
    const imports = this.carriedImports().join(lineEnd);
    const statements = this.carriedStatements(lineEnd);
    const own = project.imports(to).find(({ target }) => target === this.file);
    const needsHost = importsOfExcerpt(project, this.file, this.excerpt).some(
      ({ target, typeOnly }) => target === to && !typeOnly,
    );
    // What a file has imported stands before its own code, which may read it at once.
    const first = own && !needsHost ? statementsOf(project, to).find(({ isDirective }) => !isDirective) : undefined;
    const start = first && withComments(project, to, first).commentStart;
    return [
      ...(imports === '' ? [] : [importEdit(project, to, imports, own)]),
      start === undefined
        ? replace(to, { start: text.trimEnd().length, end: text.length }, lineEnd + lineEnd + statements + lineEnd)
        : replace(to, { start, end: start }, statements + lineEnd + lineEnd),
    ];
  }

  private newText(): string {
    const { project, file, text, runs } = this;
    const { lineEnd } = styleOf(project, file);
    const [imports, statements] = [this.carriedImports(), this.carriedStatements(lineEnd)];
    const pragmas = (project.syntax(file)?.comments ?? []).filter(({ value }) =>
      /^[\s*]*@(?:jsx|ts-nocheck|flow)/.test(value),
    );
    const licence = licenceOf(project, file);
    const ownPragmas = pragmas.filter(({ start }) => start >= (licence?.end ?? 0));
    const header = [
      ...(licence ? [licence] : []),
      ...ownPragmas,
      ...(runs && !this.servesTheServer() ? this.directives() : []),
    ].map(({ start, end }) => text.slice(start, end));
    return [header.join(lineEnd), imports.join(lineEnd), statements].filter(Boolean).join(lineEnd + lineEnd) + lineEnd;
  }

  /** Under "use client", plain code would reach the server as a mere reference. */
  private servesTheServer(): boolean {
    const { project, file, moving, exported } = this;
    return (
      !isServerAction(project, file) &&
      moving.every(({ kind, hasMarkup }) => /^(?:type|enum|constant|schema|error|helper)$/.test(kind) && !hasMarkup) &&
      usersOf(project, { file, names: [...exported] }, file).some(
        (user) =>
          isServerAction(project, user) || project.imports(user).some(({ specifier }) => specifier === 'server-only'),
      )
    );
  }

  private directives(): StatementSummary[] {
    return statementsOf(this.project, this.file).filter(({ isDirective }) => isDirective);
  }

  /** Markup compiles to calls of React, without naming it. */
  private isNeededThere(local: string): boolean {
    return this.neededThere.has(local) || (local === 'React' && this.moving.some(({ hasMarkup }) => hasMarkup));
  }

  private oldFileEdits(offered: readonly string[]): TextEdit[] {
    const { project, after, file, to, text } = this;
    const style = styleOf(project, file);
    const imports = importSites(project, file).filter(({ kind }) => kind === 'import');
    const model = [...project.writtenImports(file), ...project.importers(file)].find(
      (each) => isRelative(each.specifier) && isScript(each.target ?? '') && !isComponentFile(each.target ?? ''),
    );
    // A file that writes aliases gets one for another folder, and not a path that climbs.
    const alias =
      folderOf(to) === folderOf(file)
        ? undefined
        : project
            .writtenImports(file)
            .find(
              (each) =>
                !isRelative(each.specifier) &&
                (!this.runs || !isErased(project, each)) &&
                isScript(each.target ?? '') &&
                libraryOf(project, each.target ?? '') === libraryOf(project, to),
            );
    const specifier = specifierFor(after, file, to, (alias ?? model)?.specifier);
    const needed = [...this.locals].filter((name) => this.neededHere.has(name));
    const unused = new Set([...this.neededThere].filter((name) => !this.neededHere.has(name) && name !== 'React'));
    const taken = needed.map((name) => this.asImported(name));
    const changing = imports.filter((each) => importedNames(each).some(({ local }) => unused.has(local)));
    const placed =
      taken.length > 0 ? placeImport(after, { file, names: taken, target: to, specifier }, changing) : undefined;
    const links = (['import', 'export'] as const).flatMap((keyword) => {
      const names = keyword === 'export' ? offered.map((name) => this.asName(name)) : placed ? [] : taken;
      return names.length > 0 ? [statementFor(keyword, names, specifier, style) + style.lineEnd] : [];
    });
    const removals = [
      ...imports.flatMap((imported) => dropNames(project, imported, unused)),
      ...this.listEdits(),
      ...this.lendingEdits(),
      ...this.moving.map(({ commentStart: start, end }) => removeLines(file, text, { start, end })),
    ];
    const lastImport = imports.at(-1)?.statementEnd;
    const header =
      lastImport ??
      this.directives().at(-1)?.end ??
      licenceOf(project, file)?.end ??
      (text.startsWith('#!') ? 0 : undefined);
    const place = header === undefined ? 0 : text.indexOf('\n', header) + 1 || header;
    const at = removals.find(({ start, end }) => start < place && place < end)?.end ?? place;
    const gap = lastImport === undefined && links.length > 0 ? style.lineEnd : '';
    const edited = applyTextEdits(text, [
      ...removals,
      ...(placed ? [placed] : []),
      replace(file, { start: at, end: at }, links.join('') + gap),
    ]);
    return [replace(file, { start: 0, end: text.length }, edited.replace(/(\r?\n)\s+$/, '$1'))];
  }
}

/** The edits that move some exports of a file into a new one, and point their importers there. */
export function nameMoveEdits(project: Project, file: string, names: readonly string[], to: string): Edit[] {
  return new NameMove(project, file, names, to).edits();
}
