import { importedNames, type Fact } from '../../../engine/index.js';
import { isComponentFile, isTypeScript } from '../file-kinds.js';
import { importsFact } from './imports-fact.js';
import { nameOfNode, staticString } from './nodes.js';
import type { Node } from './syntax.js';

/** How a file uses one imported binding. A local variable of the same name counts as a use. */
export interface Usage {
  local: string;
  asValue: boolean;
  asType: boolean;
  /** Whether decorator metadata would name it: always, or only where `null` is no type of its own. */
  inMetadata?: 'always' | 'if loose';
  /** The members read from it, or null when it is also used whole. */
  members: string[] | null;
}

export interface FileUsage {
  bindings: Usage[];
}

/** Null when uses cannot be known: the file does not parse, or has markup that may use anything. */
export const usageFact: Fact<FileUsage | null> = {
  id: 'usage',
  isLikelyAsked: (source) => source.isParsed && isTypeScript(source.path),
  compute(source) {
    const syntax = isComponentFile(source.path) ? undefined : source.syntax();
    if (!syntax) return null;
    const usages = new Map<string, Usage>();
    for (const site of source.fact(importsFact).sites) {
      if (site.kind === 'export') continue;
      for (const { local } of importedNames(site))
        usages.set(local, { local, asValue: false, asType: false, members: [] });
    }
    for (const node of [...syntax.nodes('Identifier'), ...syntax.nodes('JSXIdentifier')]) {
      const usage = usages.get(node.name);
      const parent = usage && syntax.parent(node);
      if (!usage || !parent || !isReference(node, parent)) continue;
      usage[isInType(node) ? 'asType' : 'asValue'] = true;
      if (usage.inMetadata !== 'always') usage.inMetadata = metadataUse(node) ?? usage.inMetadata;
      const member = memberRead(node, parent);
      if (member === undefined) usage.members = null;
      else if (!usage.members?.includes(member)) usage.members?.push(member);
    }
    return { bindings: [...usages.values()] };
  },
};

function isReference(node: Node, parent: Node): boolean {
  if (parent.type.startsWith('Import') && parent.type !== 'ImportExpression') return false;
  if (parent.type === 'VariableDeclarator' || parent.type === 'TSImportEqualsDeclaration') return parent.id !== node;
  if (parent.type === 'TSQualifiedName') return parent.left === node;
  if (parent.type === 'ExportSpecifier') return parent.local === node;
  if ('computed' in parent && parent.computed) return true;
  return !('key' in parent && parent.key === node) && !('property' in parent && parent.property === node);
}

function isInType(node: Node): boolean {
  let owner = node.parent;
  while (owner?.type === 'TSQualifiedName' || owner?.type === 'MemberExpression') owner = owner.parent;
  if (owner?.type === 'ExportSpecifier') {
    return (
      owner.exportKind === 'type' ||
      (owner.parent?.type === 'ExportNamedDeclaration' && owner.parent.exportKind === 'type')
    );
  }
  return /^TS(?:TypeReference|TypeQuery|ClassImplements|InterfaceHeritage)$/.test(owner?.type ?? '');
}

function memberRead(node: Node, parent: Node): string | undefined {
  if (parent.type === 'TSQualifiedName') return parent.right.name;
  if (parent.type === 'JSXMemberExpression') return parent.property.name;
  if (parent.type !== 'MemberExpression' || parent.object !== node) return undefined;
  return parent.computed ? staticString(parent.property) : nameOfNode(parent.property);
}

function isDecorated(node: Node | null | undefined): boolean {
  return Boolean(node && 'decorators' in node && node.decorators?.length);
}

/** The compiler emits the outermost type of a decorated property, and of a decorated method's or constructor's signature. */
function metadataUse(name: Node): Usage['inMetadata'] {
  let type = name.parent;
  while (type?.type === 'TSQualifiedName') type = type.parent;
  if (type?.type !== 'TSTypeReference') return undefined;
  const union = type.parent?.type === 'TSUnionType' ? type.parent : undefined;
  if (union?.types.some((each) => each !== type && !/^TS(?:Null|Undefined)Keyword$/.test(each.type))) return undefined;
  const annotation = (union ?? type).parent;
  if (annotation?.type !== 'TSTypeAnnotation') return undefined;
  let member: Node | null | undefined = annotation.parent;
  while (member && /^(?:Identifier|\w+Pattern|RestElement|TSParameterProperty|FunctionExpression)$/.test(member.type))
    member = member.parent;
  const isEmitted =
    member?.type === 'MethodDefinition'
      ? isDecorated(member.kind === 'constructor' ? member.parent?.parent : member) ||
        member.value.params.some(isDecorated)
      : /^(?:PropertyDefinition|AccessorProperty)$/.test(member?.type ?? '') && isDecorated(member);
  return isEmitted ? (union ? 'if loose' : 'always') : undefined;
}
