import { scopesOf, type Identifier } from '../../packages/code-analysis/index.js';
import {
  nameOfNode,
  replace,
  type Node,
  type Project,
  type Syntax,
  type TextEdit,
} from '../../packages/engine/index.js';
import type { KindedExport } from './kinds.js';

/** Renames one export, in its file and in all that take it from there. */
class Rename {
  readonly edits: TextEdit[] = [];
  /** False when some use cannot be followed, so that the edits would break the program. */
  isComplete = true;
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

  /** Tells whether the file exports the variable under its new name. */
  variable(file: string, syntax: Syntax): boolean {
    const variable = scopesOf(syntax).lookUp(this.from, syntax.program);
    const uses: Identifier[] = variable ? [variable.identifier, ...scopesOf(syntax).referencesTo(variable)] : [];
    const isShorthand = ({ parent }: Node): boolean => parent?.type === 'Property' && parent.shorthand;
    const sharesNameWithType = [
      ...syntax.nodes('TSTypeAliasDeclaration'),
      ...syntax.nodes('TSInterfaceDeclaration'),
    ].some((node) => node.id.name === this.from && node !== variable?.declaration);
    const isUsedAsType =
      variable?.kind === 'import' && this.hasNamesake && uses.some(({ parent }) => parent?.type === 'TSTypeReference');
    this.hasNamesake ||= sharesNameWithType;
    if (!variable || isUsedAsType || /\bexports\b|<template|<script/.test(this.project.text(file) ?? ''))
      this.isComplete = false;
    for (const use of uses) {
      const isTheType =
        sharesNameWithType &&
        /^TS(?:TypeReference|TypeAliasDeclaration|Interface\w+|ClassImplements)$/.test(use.parent?.type ?? '');
      if (sharesNameWithType && use.parent?.type === 'ExportSpecifier') this.isComplete = false;
      if (!isTheType) this.write(file, use, isShorthand(use) ? `${this.from}: ${this.to}` : this.to);
    }
    return uses.some(({ parent }) => parent?.type === 'ExportSpecifier' && nameOfNode(parent.exported) === this.from);
  }

  /** A type that is exported under the same name, and keeps it. */
  private hasNamesake = false;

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
      if (each.type === 'ImportSpecifier' && nameOfNode(each.imported) === this.from) {
        if (each.local.start !== each.imported.start) this.write(file, each.imported);
        else if (this.isTaken(syntax)) this.write(file, each.imported, `${this.to} as ${this.from}`);
        else if (this.variable(file, syntax)) this.importersOf(file);
      }
      if (each.type === 'ExportSpecifier' && nameOfNode(each.local) === this.from) {
        this.write(file, each.local);
        if (this.hasNamesake) this.isComplete = false;
        if (each.exported.start === each.local.start) this.importersOf(file);
      }
    }
  }

  private members(file: string, syntax: Syntax, namespace: Node): void {
    const variable = scopesOf(syntax).variableOf(namespace);
    for (const { parent } of variable ? scopesOf(syntax).referencesTo(variable) : []) {
      const member =
        parent?.type === 'TSQualifiedName'
          ? parent.right
          : parent && 'property' in parent
            ? parent.property
            : undefined;
      if (!member || (member.type === 'Literal' && member.value === this.from)) this.isComplete = false;
      else if (nameOfNode(member) === this.from) this.write(file, member);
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
  rename.variable(file, syntax);
  if (importers && !isDefault) rename.importersOf(file);
  return rename.isComplete ? rename.edits : [];
}
