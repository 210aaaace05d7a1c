import {
  importedNames,
  originOf,
  replace,
  unique,
  type Import,
  type Project,
  type Remedy,
} from '../../engine/index.js';
import { isDeclaration, isTypeScript, nameOfNode, specifierFor, type Node } from '../../languages/index.js';
import { addImport, mayImport, statementFor, styleOf } from '../code/import-edits.js';
import { capitalized } from '../code/names.js';
import { nodesIn } from '../code/trees.js';
import { declaredInPlaceOf } from './inversion.js';
import { referencesIn } from './receivers.js';

/** For `Props['size']`: the whole expression, and its key. */
function accessAt(use: Node): { node: Node; key: string } | undefined {
  const node = use.parent?.type === 'TSTypeReference' && !use.parent.typeArguments ? use.parent.parent : undefined;
  const index = node?.type === 'TSIndexedAccessType' && node.objectType === use.parent ? node.indexType : undefined;
  const key = index?.type === 'TSLiteralType' && index.literal.type === 'Literal' ? index.literal.value : undefined;
  return node && typeof key === 'string' ? { node, key } : undefined;
}

/** The one member of an imported type that a file names, if it names nothing else of it. */
export function soleMemberOf(project: Project, imported: Import): { key: string; nodes: Node[] } | undefined {
  const { file, kind } = imported;
  const [name, other] = importedNames(imported);
  if (!name || other || kind !== 'import' || !project.text(file)?.includes(`${name.local}[`)) return undefined;
  const accesses = referencesIn(project, file, name.local).map(accessAt);
  const [key, otherKey] = unique(accesses.map((each) => each?.key));
  return key !== undefined && !otherKey && accesses.every(Boolean)
    ? { key, nodes: accesses.flatMap((each) => each?.node ?? []) }
    : undefined;
}

/** Gives the one member that a file needs a type of its own, so that the larger type stays with its code. */
export function* declareMemberType(project: Project, imported: Import): Iterable<Remedy> {
  const { file, target } = imported;
  const use = isTypeScript(file) && !isDeclaration(file) ? soleMemberOf(project, imported) : undefined;
  const [name] = importedNames(imported);
  const origin = use && name && target !== undefined ? originOf(project, target, name.imported) : undefined;
  const syntax = origin && !isDeclaration(origin.file) ? project.syntax(origin.file) : undefined;
  if (!use || !name || !origin || !syntax || !mayImport(project, origin.file, file, true)) return;
  const ownerOf = ({ parent }: Node): string | undefined =>
    parent?.parent && 'id' in parent.parent ? nameOfNode(parent.parent.id) : undefined;
  const [member, twin] = syntax
    .nodes('TSPropertySignature')
    .filter((each) => nameOfNode(each.key) === use.key && ownerOf(each) === origin.declaration?.local);
  const type = member?.typeAnnotation?.typeAnnotation;
  const namesMore = (node: Node): boolean => /^TS(?:TypeReference|TypeQuery|ImportType|ThisType)$/.test(node.type);
  if (!type || twin || !/^TS(?:UnionType|TypeLiteral)$/.test(type.type) || nodesIn(syntax, type, namesMore).length > 0)
    return;
  const title = name.local.replace(/Props$/, '') + capitalized(use.key);
  const texts = [file, origin.file].map((each) => project.text(each) ?? '');
  if (!/^\w+$/.test(title) || texts.some((text) => new RegExp(`\\b${title}\\b`).test(text))) return;
  const { semicolon } = styleOf(project, file);
  const declaration = `export type ${title} = ${texts[1]?.slice(type.start, type.end)}${semicolon}`;
  const names = [{ imported: title, local: title, typeOnly: true }];
  const link = statementFor('import', names, specifierFor(project, origin.file, file), styleOf(project, origin.file));
  const orNothing = (node: Node): string =>
    !member.optional
      ? title
      : node.parent?.type === 'TSTypeAnnotation'
        ? `${title} | undefined`
        : `(${title} | undefined)`;
  yield {
    description: `This file needs only ${name.local}['${use.key}']. Declare that here as ${title}, and let ${origin.file} import it.`,
    edits: [
      ...declaredInPlaceOf(project, imported, declaration),
      ...use.nodes.map((node) => replace(file, node, orNothing(node))),
      addImport(project, origin.file, link),
      replace(origin.file, type, title),
    ],
  };
}
