import type * as Morph from 'ts-morph';
import { loadLibrary, once } from '../../engine/index.js';

const morph = once(() => loadLibrary<typeof Morph>('ts-morph'));

function parse(name: string, text: string): Morph.SourceFile {
  const compilerOptions = { allowJs: true, noLib: true, noResolve: true };
  return new (morph().Project)({ useInMemoryFileSystem: true, compilerOptions }).createSourceFile(name, text);
}

/** A top-level statement that is no import. */
export interface Statement {
  /** Where the comments that belong to it begin, and where its own text does. */
  commentStart: number;
  start: number;
  /** After a comment that ends its last line. */
  end: number;
  /** The top-level names and imports that it refers to, without those that a local hides. */
  uses: ReadonlySet<string>;
}

function isTopLevel(declaration: Morph.Node): boolean {
  const { Node } = morph();
  const isPartOfBinding = (node: Morph.Node): boolean =>
    /^(?:Variable(?:Declaration|DeclarationList|Statement)|BindingElement|\w+BindingPattern|(?:Named|Namespace)?(?:Import|Export)\w*)$/.test(
      node.getKindName(),
    );
  const parent = declaration.getParent();
  if (!parent || Node.isSourceFile(parent)) return true;
  return isPartOfBinding(declaration) && isPartOfBinding(parent) && isTopLevel(parent);
}

function refersToTopLevel(identifier: Morph.Identifier): boolean {
  const { Node } = morph();
  const parent = identifier.getParentOrThrow();
  const isMember =
    (Node.isPropertyAccessExpression(parent) && parent.getNameNode() === identifier) ||
    (Node.isQualifiedName(parent) && parent.getRight() === identifier) ||
    (Node.isJsxAttribute(parent) && parent.getNameNode() === identifier);
  if (isMember || identifier.getFirstAncestor(Node.isJSDoc)) return false;
  const symbol = Node.isShorthandPropertyAssignment(parent) ? parent.getValueSymbol() : identifier.getSymbol();
  const declarations = symbol?.getDeclarations() ?? [];
  return declarations.length === 0 || declarations.some(isTopLevel);
}

/** Comments belong to a statement up to the first empty line above it. */
function commentStartOf(statement: Morph.Node, text: string): number {
  let start = statement.getStart();
  for (const comment of statement.getLeadingCommentRanges().reverse()) {
    if (/\n\s*\n/.test(text.slice(comment.getEnd(), start))) break;
    start = comment.getPos();
  }
  return start;
}

/** A file's statements, with their references to some names resolved by the compiler's own scope rules. */
export function statementsOf(name: string, text: string, names: ReadonlySet<string>): Statement[] {
  const { Node, SyntaxKind } = morph();
  return parse(name, text)
    .getStatements()
    .filter((node) => !Node.isImportDeclaration(node) && !(Node.isExportDeclaration(node) && node.hasModuleSpecifier()))
    .map((node) => ({
      commentStart: commentStartOf(node, text),
      start: node.getStart(),
      end: node.getTrailingCommentRanges().at(-1)?.getEnd() ?? node.getEnd(),
      uses: new Set(
        node
          .getDescendantsOfKind(SyntaxKind.Identifier)
          .filter((identifier) => names.has(identifier.getText()) && refersToTopLevel(identifier))
          .map((identifier) => identifier.getText()),
      ),
    }));
}

/** An import or re-export without some of its names, by their local names, and otherwise laid out as it was. */
export function withoutNames(statement: string, locals: ReadonlySet<string>): string {
  const file = parse('statement.ts', statement);
  const [declaration] = file.getImportDeclarations();
  const entries = declaration?.getNamedImports() ?? file.getExportDeclarations()[0]?.getNamedExports() ?? [];
  for (const entry of entries) if (locals.has(entry.getAliasNode()?.getText() ?? entry.getName())) entry.remove();
  if (locals.has(declaration?.getDefaultImport()?.getText() ?? '')) declaration?.removeDefaultImport();
  const endsInComma = /,\s*\}/.test(statement);
  return endsInComma ? file.getFullText().replace(/([\w$])(\s*\})/, '$1,$2') : file.getFullText();
}
