import { usesOfVariable } from '../../packages/analysis/index.js';
import { replace, type Project, type TextEdit } from '../../packages/engine/index.js';
import {
  isComponentFile,
  nameOfNode,
  scopesOf,
  type Identifier,
  type Node,
  type NodeOfType,
  type Syntax,
} from '../../packages/languages/index.js';
import type { KindedExport } from './kinds.js';

const NAMES_TYPE = /^TS(?:TypeReference|TypeAliasDeclaration|Interface\w+|ClassImplements)$/;

/** Renames one export, in its file and in all that take it from there. */
class Rename {
  readonly edits: TextEdit[] = [];
  /** False when some use cannot be followed, so that the edits would break the program. */
  isComplete = true;
  /** Whether a type is exported under the same name, which it keeps. */
  private hasNamesake = false;
  private readonly visited = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly from: string,
    private readonly to: string,
  ) {}

  isTaken(syntax: Syntax): boolean {
    const scopes = scopesOf(syntax);
    return syntax
      .nodes('Identifier')
      .some((node) => node.name === this.to && (scopes.isReference(node) || scopes.variableOf(node)));
  }

  declaration(file: string, syntax: Syntax): void {
    const variable = scopesOf(syntax).lookUp(this.from, syntax.program);
    const types = [...syntax.nodes('TSTypeAliasDeclaration'), ...syntax.nodes('TSInterfaceDeclaration')];
    this.hasNamesake = types.some((node) => node.id.name === this.from && node !== variable?.declaration);
    if (!variable) this.isComplete = false;
    else this.rename(file, [variable.identifier, ...this.usesOf(syntax, variable.identifier).own]);
  }

  private usesOf(syntax: Syntax, local: Node): { own: Identifier[]; ofNamesake: boolean } {
    const all = usesOfVariable(syntax, local);
    const own = all.filter(({ parent }) => !this.hasNamesake || !NAMES_TYPE.test(parent?.type ?? ''));
    return { own, ofNamesake: own.length < all.length };
  }

  private rename(file: string, uses: readonly Identifier[]): void {
    // Markup and CommonJS exports hold uses that the scopes do not show.
    if (isComponentFile(file) || /\bexports\b/.test(this.project.text(file) ?? '')) this.isComplete = false;
    for (const use of uses) {
      const { parent } = use;
      if (this.hasNamesake && parent?.type === 'ExportSpecifier') this.isComplete = false;
      this.write(file, use, parent?.type === 'Property' && parent.shorthand ? `${this.from}: ${this.to}` : this.to);
    }
  }

  private specifier(file: string, syntax: Syntax, { imported, local }: NodeOfType<'ImportSpecifier'>): void {
    const { own, ofNamesake } = this.usesOf(syntax, local);
    if (ofNamesake && own.length === 0) return;
    if (local.start !== imported.start || this.isTaken(syntax)) {
      if (ofNamesake) this.isComplete = false;
      return this.write(file, imported, local.start === imported.start ? `${this.to} as ${this.from}` : this.to);
    }
    this.write(file, imported, ofNamesake ? `${this.to}, type ${this.from}` : this.to);
    this.rename(file, own);
    const passesOn = own.some(
      ({ parent }) => parent?.type === 'ExportSpecifier' && nameOfNode(parent.exported) === this.from,
    );
    if (passesOn) this.importersOf(file);
  }

  importersOf(target: string): void {
    if (this.visited.size === this.visited.add(target).size) return;
    for (const { file, start, kind, clause } of this.project.importers(target)) {
      if (!clause.includes(this.from) && !clause.includes('*')) continue;
      const syntax = this.project.syntax(file);
      const statement = syntax?.program.body.find((node) => 'source' in node && node.source?.start === start);
      if (syntax && statement) this.statement(file, syntax, statement);
      else if (kind !== 'glob' && this.project.text(file)?.includes(this.from)) this.isComplete = false;
    }
  }

  private statement(file: string, syntax: Syntax, statement: Node): void {
    if (statement.type === 'ExportAllDeclaration') {
      if (statement.exported) this.isComplete = false;
      else this.importersOf(file);
    }
    for (const each of 'specifiers' in statement ? statement.specifiers : []) {
      if (each.type === 'ImportNamespaceSpecifier') this.members(file, syntax, each.local);
      if (each.type === 'ImportSpecifier' && nameOfNode(each.imported) === this.from)
        this.specifier(file, syntax, each);
      if (each.type === 'ExportSpecifier' && nameOfNode(each.local) === this.from) {
        this.write(file, each.local);
        if (this.hasNamesake) this.isComplete = false;
        if (each.exported.start === each.local.start) this.importersOf(file);
      }
    }
  }

  private members(file: string, syntax: Syntax, namespace: Node): void {
    for (const { parent } of usesOfVariable(syntax, namespace)) {
      const member =
        parent?.type === 'TSQualifiedName'
          ? parent.right
          : parent && 'property' in parent
            ? parent.property
            : undefined;
      if (!member || (member.type === 'Literal' && member.value === this.from)) this.isComplete = false;
      else if (nameOfNode(member) === this.from && !(this.hasNamesake && NAMES_TYPE.test(parent?.parent?.type ?? '')))
        this.write(file, member);
    }
  }

  /** An identifier's range takes in its type annotation. */
  private write(file: string, { start }: Node, text = this.to): void {
    this.edits.push(replace(file, { start, end: start + this.from.length }, text));
  }
}

/** No edits when a use cannot be followed, and "taken" when the file has the new name already. */
export function renameEdits(
  project: Project,
  file: string,
  { name, isDefault }: KindedExport,
  to: string,
  { importers }: { importers: boolean },
): TextEdit[] | 'taken' {
  const syntax = project.syntax(file);
  const rename = new Rename(project, name, to);
  if (!syntax) return [];
  if (rename.isTaken(syntax)) return 'taken';
  rename.declaration(file, syntax);
  if (importers && !isDefault) rename.importersOf(file);
  return rename.isComplete ? rename.edits : [];
}
