import {
  importedNames,
  once,
  type Export,
  type ExportKind,
  type Fact,
  type ImportSite,
} from '../../../engine/index.js';
import { isComponentFile } from '../file-kinds.js';
import { importsFact } from './imports-fact.js';
import { boundIdentifiers, dottedName, isFunction, nameOfNode, unwrap } from './nodes.js';
import type { Node, Syntax } from './syntax.js';

type Binding = Omit<Export, 'name'>;

export const exportsFact: Fact<Export[]> = {
  id: 'exports',
  // They cost little where there is a tree already.
  isLikelyAsked: (source) => source.isParsed,
  compute(source) {
    const { sites, mayForward } = source.fact(importsFact);
    const forwarded = sites.filter(({ kind }) => kind === 'export').flatMap(forwardedBy);
    const declares =
      mayForward || /\bexport\b(?!\s*(?:type\s*)?(?:\*|\{[^{}]*\}\s*from\s*['"]))|\bexports\b/.test(source.text);
    const syntax = declares ? source.syntax() : undefined;
    const all = syntax ? forwarded.concat(ownExports(syntax, sites)) : forwarded;
    const hasImplicitDefault = isComponentFile(source.path) && !all.some(({ name }) => name === 'default');
    if (hasImplicitDefault) all.push({ name: 'default', kind: 'variable', start: 0, end: 0, typeOnly: false });
    return all.sort((a, b) => a.start - b.start);
  },
};

function forwarding(site: ImportSite, name: string, typeOnly: boolean): Binding {
  return { kind: 'forwarded', start: site.start, end: site.end, typeOnly, from: { site: site.start, name } };
}

function forwardedBy(site: ImportSite): Export[] {
  return importedNames(site).map(({ imported, local, typeOnly }) => ({
    name: local,
    ...forwarding(site, imported, typeOnly),
  }));
}

function kindOfValue(value: Node | null | undefined): ExportKind {
  const inner = value && unwrap(value);
  if (inner && (isFunction(inner) || inner.type === 'TSDeclareFunction')) return 'function';
  return inner?.type === 'ClassExpression' || inner?.type === 'ClassDeclaration' ? 'class' : 'variable';
}

function declaredBy(node: Node | null): Binding[] {
  const binding = (id: Node | null, kind: ExportKind): Binding[] =>
    id?.type === 'Identifier'
      ? [{ kind, local: id.name, start: id.start, end: id.end, typeOnly: kind === 'type' }]
      : [];
  switch (node?.type) {
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id, init }) =>
        boundIdentifiers(id).flatMap((each) => binding(each, kindOfValue(init))),
      );
    case 'FunctionDeclaration':
    case 'TSDeclareFunction':
    case 'ClassDeclaration':
      return binding(node.id, kindOfValue(node));
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return binding(node.id, 'type');
    case 'TSEnumDeclaration':
      return binding(node.id, 'enum');
    case 'TSModuleDeclaration':
      return binding(node.id, 'namespace');
    case 'TSImportEqualsDeclaration':
      return binding(node.id, 'variable');
    default:
      return [];
  }
}

/** The file's top-level names. A value outranks a type of the same name, and an import the variable that holds it. */
function topLevelBindings(syntax: Syntax, sites: readonly ImportSite[]): Map<string, Binding> {
  const bindings = new Map<string, Binding>();
  for (const statement of syntax.program.body) {
    for (const binding of declaredBy('declaration' in statement ? statement.declaration : statement)) {
      if (!binding.typeOnly || !bindings.has(binding.local ?? '')) bindings.set(binding.local ?? '', binding);
    }
  }
  for (const site of sites) {
    if (site.kind !== 'import' && (site.kind !== 'require' || site.lazy)) continue;
    for (const { imported, local, typeOnly } of importedNames(site))
      bindings.set(local, forwarding(site, imported, typeOnly));
  }
  return bindings;
}

function ownExports(syntax: Syntax, sites: readonly ImportSite[]): Export[] {
  const bindings = once(() => topLevelBindings(syntax, sites));
  const ofValue = (name: string, value: Node): Export => {
    const inner = unwrap(value);
    const required = sites.find((site) => site.kind === 'require' && site.statementStart === inner.start);
    const named = inner.type === 'Identifier' ? bindings().get(inner.name) : declaredBy(inner)[0];
    const binding = required ? forwarding(required, importedNames(required)[0]?.imported ?? '*', false) : named;
    return {
      name,
      ...(binding ?? { kind: kindOfValue(inner), start: inner.start, end: inner.start, typeOnly: false }),
    };
  };
  const ofModule = (value: Node): Export[] => {
    const whole = ofValue('default', value);
    if (whole.from?.name === '*') return [{ ...whole, name: '*' }];
    if (value.type !== 'ObjectExpression') return [whole];
    return value.properties.flatMap((each) => {
      if (each.type === 'SpreadElement') return ofModule(each.argument).filter(({ name }) => name === '*');
      const name = each.computed ? undefined : nameOfNode(each.key);
      return name === undefined ? [] : [ofValue(name, each.value)];
    });
  };
  const exported = syntax.program.body.flatMap((node): Export[] => {
    if (node.type === 'ExportDefaultDeclaration') return [ofValue('default', node.declaration)];
    if (node.type === 'TSExportAssignment') return ofModule(node.expression);
    if (node.type === 'ExportNamedDeclaration' && !node.source) {
      const declared = declaredBy(node.declaration).map((binding) => {
        const name = binding.local ?? '';
        return {
          name,
          ...(node.declaration?.type === 'TSImportEqualsDeclaration' ? (bindings().get(name) ?? binding) : binding),
        };
      });
      return declared.concat(
        node.specifiers.map(({ local, exported: alias, exportKind }) => {
          const found = ofValue(nameOfNode(alias) ?? '', local);
          return { ...found, typeOnly: found.typeOnly || exportKind === 'type' || node.exportKind === 'type' };
        }),
      );
    }
    if (node.type !== 'ExpressionStatement' || node.expression.type !== 'AssignmentExpression') return [];
    const target = dottedName(node.expression.left) ?? '';
    if (target === 'module.exports') return ofModule(node.expression.right);
    const name = /^(?:module\.)?exports\.([^.]+)$/.exec(target)?.[1];
    return name === undefined ? [] : [ofValue(name, node.expression.right)];
  });
  // Overloads declare one name several times.
  return [...new Map(exported.map((each) => [`${each.name} ${each.typeOnly} ${each.from?.site}`, each])).values()];
}
