import { nameOfNode, type Node, type Syntax } from '../../packages/languages/index.js';

export function annotationOf(pattern: Node): Node | undefined {
  const annotation = 'typeAnnotation' in pattern ? pattern.typeAnnotation : undefined;
  return annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
}

/** The class field that `this.name` stands for. */
export function fieldOf(syntax: Syntax, target: Node): Node | undefined {
  if (target.type !== 'MemberExpression' || target.object.type !== 'ThisExpression' || target.computed)
    return undefined;
  const owner = syntax.closest(target, ({ type }) => type === 'ClassBody');
  const members = owner?.type === 'ClassBody' ? owner.body : [];
  return members.find(
    (each) => each.type === 'PropertyDefinition' && nameOfNode(each.key) === nameOfNode(target.property),
  );
}

export function awaited(type: Node): Node {
  const isPromise = type.type === 'TSTypeReference' && nameOfNode(type.typeName) === 'Promise';
  return (isPromise && type.typeArguments?.params[0]) || type;
}

export function isAny(type: Node): boolean {
  return awaited(type).type === 'TSAnyKeyword';
}

/** `unknown`, or a container of nothing else, such as `Record<string, unknown>` or `{ id?: unknown }`. */
export function isUnknown(written: Node): boolean {
  const type = awaited(written);
  if (type.type === 'TSArrayType') return isUnknown(type.elementType);
  if (type.type === 'TSUnionType')
    return type.types.some(isUnknown) && type.types.every((each) => claimsNothing(each, false));
  if (type.type === 'TSTypeLiteral') return type.members.every((member) => isUnknown(annotationOf(member) ?? member));
  if (type.type !== 'TSTypeReference') return type.type === 'TSUnknownKeyword' || type.type === 'TSObjectKeyword';
  const name = nameOfNode(type.typeName) ?? '';
  const content = /^(?:Record|Array|Partial|Readonly\w*)$/.test(name) ? type.typeArguments?.params.at(-1) : undefined;
  return content ? isUnknown(content) : /^J(?:son|SON)(?:Value)?$/.test(name);
}

/** Whether a type says no more about a value than is known of it. */
export function claimsNothing(written: Node, isText: boolean): boolean {
  const type = awaited(written);
  if (type.type === 'TSUnionType') return type.types.every((each) => claimsNothing(each, isText));
  if (type.type === 'TSStringKeyword' || type.type === 'TSAnyKeyword') return isText;
  return /^TS(?:Null|Undefined|Void)Keyword$/.test(type.type) || isUnknown(type);
}

/** A type that `typeof` or `Array.isArray` establishes in full. */
export function isProvenByTypeof(written: Node): boolean {
  const type = awaited(written);
  if (type.type === 'TSUnionType') return type.types.every(isProvenByTypeof);
  return type.type === 'TSArrayType' ? isAny(type.elementType) : /^TS\w+Keyword$/.test(type.type);
}

/** `T`, `any` and `Record<string, any>` leave the claim to the caller. */
export function namesNoShape(written: string): boolean {
  return /^(?:Partial<)?(?:T(?:[A-Z][a-z]\w*)?|[A-Z]|any|Record<string, (?:any|string)>)>?(?:\[\])?(?: \| (?:null|undefined))*$/.test(
    written,
  );
}
