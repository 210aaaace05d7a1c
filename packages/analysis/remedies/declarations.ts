import { importedNames, type Fact, type Import, type Project } from '../../engine/index.js';
import { boundIdentifiers, isComponentFile, isScript, type Node, type Syntax } from '../../languages/index.js';

/** One top-level statement that declares names. */
export interface DeclaringStatement {
  /** "default" for a default export without a name. */
  names: string[];
  /** The file's other top-level names and imports that it mentions. A local of the same name counts too. */
  uses: string[];
  start: number;
  end: number;
  isType: boolean;
  hasMarkup: boolean;
  /** A `let` or `var`, which no other file could assign to. */
  isMutable: boolean;
}

function namesDeclaredBy(node: Node): string[] {
  if (node.type === 'VariableDeclaration')
    return node.declarations.flatMap(({ id }) => boundIdentifiers(id).map(({ name }) => name));
  const isNamed = /Declaration$|^TSDeclareFunction$/.test(node.type) && 'id' in node;
  return isNamed && node.id?.type === 'Identifier' ? [node.id.name] : [];
}

function isMention(node: Node): boolean {
  const { parent } = node;
  if (!parent || ('computed' in parent && parent.computed) || ('shorthand' in parent && parent.shorthand)) return true;
  if (parent.type === 'TSQualifiedName') return parent.left === node;
  return !('key' in parent && parent.key === node) && !('property' in parent && parent.property === node);
}

function declarationsIn(syntax: Syntax): DeclaringStatement[] {
  const imported = syntax.program.body.flatMap((node) =>
    node.type === 'ImportDeclaration' ? node.specifiers.map(({ local }) => local.name) : [],
  );
  const statements = syntax.program.body.flatMap((statement) => {
    const node = ('declaration' in statement ? statement.declaration : undefined) ?? statement;
    const own = namesDeclaredBy(node);
    const isAnonymous = statement.type === 'ExportDefaultDeclaration' && node.type !== 'Identifier';
    const names = own.length === 0 && isAnonymous ? ['default'] : own;
    return names.length > 0 ? [{ statement, node, names }] : [];
  });
  const topLevel = new Set([...imported, ...statements.flatMap(({ names }) => names)]);
  return statements.map(({ statement, node, names }) => {
    const uses = new Set<string>();
    let hasMarkup = false;
    syntax.walk(node, (each) => {
      hasMarkup ||= each.type === 'JSXElement' || each.type === 'JSXFragment';
      if (each.type !== 'Identifier' && each.type !== 'JSXIdentifier') return;
      if (topLevel.has(each.name) && !names.includes(each.name) && isMention(each)) uses.add(each.name);
    });
    return {
      names,
      uses: [...uses],
      start: statement.start,
      end: statement.end,
      isType: node.type === 'TSInterfaceDeclaration' || node.type === 'TSTypeAliasDeclaration',
      hasMarkup,
      isMutable: node.type === 'VariableDeclaration' && node.kind !== 'const',
    };
  });
}

const declarationsFact: Fact<DeclaringStatement[]> = {
  id: 'declarations',
  compute(source) {
    const syntax = source.syntax();
    return syntax ? declarationsIn(syntax) : [];
  },
};

export function declaringStatements(project: Project, file: string): readonly DeclaringStatement[] {
  return (isScript(file) && !isComponentFile(file) ? project.fact(declarationsFact, file) : undefined) ?? [];
}

/** Some exports of a file, with all of the file that they rest on. */
export interface Excerpt {
  declarations: DeclaringStatement[];
  /** Every top-level name and import that the declarations bind or mention. */
  locals: ReadonlySet<string>;
}

/** Undefined unless the file declares every one of the exported names itself. */
export function excerptOf(project: Project, file: string, exported: readonly string[]): Excerpt | undefined {
  const all = declaringStatements(project, file);
  const exports = project.exports(file);
  const locals = new Set<string>();
  for (const name of exported) {
    const entry = exports.find((each) => each.name === name && !each.from);
    const local = entry?.local ?? name;
    if (!entry || !all.some(({ names }) => names.includes(local))) return undefined;
    locals.add(local);
  }
  const chosen = new Set<DeclaringStatement>();
  for (const local of locals) {
    for (const declaration of all.filter(({ names }) => names.includes(local))) {
      chosen.add(declaration);
      for (const name of [...declaration.names, ...declaration.uses]) locals.add(name);
    }
  }
  return chosen.size > 0 ? { declarations: all.filter((each) => chosen.has(each)), locals } : undefined;
}

/** The imports that an excerpt needs, each narrowed to the names that it mentions. */
export function importsOfExcerpt(project: Project, file: string, { declarations, locals }: Excerpt): Import[] {
  return project.writtenImports(file).flatMap((imported) => {
    if (declarations.some(({ start, end }) => start <= imported.start && imported.end <= end)) return [imported];
    const names = imported.kind === 'import' ? importedNames(imported).filter(({ local }) => locals.has(local)) : [];
    if (names.length === 0) return [];
    if (names.some((name) => name.imported === '*')) return [imported];
    const typeOnly = names.every((name) => name.typeOnly) || declarations.every(({ isType }) => isType);
    const entries = names.map((name) => `${name.typeOnly ? 'type ' : ''}${name.imported} as ${name.local}`);
    return [{ ...imported, typeOnly, clause: `{ ${entries.join(', ')} }` }];
  });
}
