import {
  asFunction,
  authoredFact,
  initOf,
  isErrorClass,
  lastName,
  rendersMarkup,
  type Span,
} from '../../packages/analysis/index.js';
import type { Fact } from '../../packages/engine/index.js';
import {
  dottedName,
  exportsFact,
  nameOfNode,
  qualifiedName,
  scopesOf,
  unwrap,
  type Node,
  type Syntax,
} from '../../packages/languages/index.js';

export const KINDS = [
  'class',
  'function',
  'constant',
  'type',
  'enum',
  'error',
  'service',
  'schema',
  'component',
  'hook',
] as const;
type Kind = (typeof KINDS)[number];

export interface KindedExport extends Span {
  /** For a default export, the name of its declaration. */
  name: string;
  isDefault: boolean;
  /** The most telling first. */
  kinds: Kind[];
}

const LIBRARIES = 'zod|valibot|yup|joi|@hapi/joi|arktype|(?:@sinclair/)?typebox|superstruct';
const SCHEMA_LIBRARY = new RegExp(`^(?:${LIBRARIES})(?:/|$)`);
const MAY_HAVE_SCHEMA = new RegExp(String.raw`['"](?:${LIBRARIES})[/'"]|Schema\s*\.\s*[a-z]+\(`);
/** These use a schema, and make none. */
const USES_SCHEMA =
  /^(?:(?:safe)?[pP]ars\w+|validate\w*|is\w*|assert|[cC]heck|Compile|Create|Decode|Clone|cast|to(?:JSON|Json)Schema|implement\w*|registry|scope|config|describe)$/;
const DERIVES_SCHEMA = /^(?:extend|pick|omit|partial|merge|array|optional|nullable|refine|superRefine|strict|shape)$/;
/** A function with such a name is called, and not rendered as an element. */
const HELPER_NAME =
  /^(?:_|(?:render|get|use|with|create|make|build|format|to|map|wrap|parse|convert|resolve|highlight|generate|show|display)(?:$|[A-Z]))|(?:Renderer|Formatter|Factory|Decorator)$/;

/** A file without this cannot hold a schema, or a component in another style than PascalCase. */
export const MAY_BREAK_DEFAULTS = {
  test: (text: string): boolean =>
    MAY_HAVE_SCHEMA.test(text) || (/\/>|<\//.test(text) && MAY_EXPORT_OTHER_STYLE.test(text)),
};
const MAY_EXPORT_OTHER_STYLE =
  /\bexport\s+(?:default\s+)?(?:(?:async\s+)?function|const|let)\s+(?!use[A-Z]|[A-Z][A-Za-z\d]*\b)|\bexport\s+default\s+(?!function\b|async\b|[A-Z][A-Za-z\d]*\b)|\bexport\s*\{|\bexports\b/;

function isSchema(syntax: Syntax, value: Node): boolean {
  if (value.type !== 'CallExpression') return false;
  const last = lastName(value.callee) ?? '';
  let root = unwrap(value.callee);
  if (/^joi\.(?:extend|defaults)$/i.test(dottedName(root) ?? '')) return false;
  if (
    USES_SCHEMA.test(last) &&
    !(/^(?:describe|check)$/.test(last) && root.type === 'MemberExpression' && root.object.type === 'CallExpression')
  )
    return false;
  while (root.type === 'CallExpression' || root.type === 'MemberExpression') {
    root = unwrap(root.type === 'CallExpression' ? root.callee : root.object);
    if (/^(?:safeP|p)arse/.test(lastName(root) ?? '')) return false;
  }
  if (SCHEMA_LIBRARY.test(qualifiedName(syntax, root)?.module ?? '')) return true;
  return /Schema$/.test(nameOfNode(root) ?? '') && DERIVES_SCHEMA.test(last);
}

function isComponent(syntax: Syntax, name: string, value: Node): boolean {
  if (!rendersMarkup(syntax, value)) return false;
  if (/^\p{Lu}/u.test(name)) return true;
  const [props, second] = asFunction(value)?.params ?? [];
  const takesProps = !props || props.type === 'ObjectPattern' || /^_?(?:p|props)$/.test(nameOfNode(props) ?? '');
  return takesProps && !second && !HELPER_NAME.test(name);
}

function hasMethods(value: Node): boolean {
  if (value.type === 'ObjectExpression') {
    return (
      value.properties.length > 0 &&
      value.properties.every((each) => each.type === 'Property' && asFunction(each.value))
    );
  }
  if (value.type !== 'ClassDeclaration' && value.type !== 'ClassExpression') return false;
  // A class of fields alone is data, and one that extends something else is that kind of thing.
  if (value.superClass && !/Service|^Base|Emitter$/.test(lastName(value.superClass) ?? '')) return false;
  const members = value.body.body;
  return (
    members.length === 0 ||
    members.some(
      (each) => 'value' in each && asFunction(each.value) && !('kind' in each && each.kind === 'constructor'),
    )
  );
}

function kindsOf(syntax: Syntax, name: string, value: Node): Kind[] {
  const service: Kind[] = hasMethods(value) ? ['service'] : [];
  if (isErrorClass(value)) return ['error'];
  if (value.type === 'ClassDeclaration' || value.type === 'ClassExpression') return ['class', ...service];
  if (value.type === 'TSEnumDeclaration') return ['enum'];
  if (isComponent(syntax, name, value)) return ['component'];
  if (asFunction(value))
    return /^use[A-Z]/.test(name) || callsHook(syntax, value) ? ['hook', 'function'] : ['function'];
  if (value.type === 'TSDeclareFunction') return ['function'];
  return isSchema(syntax, value) ? ['schema'] : ['constant', ...service];
}

function callsHook(syntax: Syntax, owner: Node): boolean {
  let found = false;
  syntax.walk(owner, (node) => {
    found ||= node.type === 'CallExpression' && /^use[A-Z]/.test(lastName(node.callee) ?? '');
    return !found && (node === owner || !asFunction(node));
  });
  return found;
}

/** The exports that a file declares itself. With a trigger, only of the files that pass it. */
export function kindedExportsFact(trigger: { test(text: string): boolean } | undefined): Fact<KindedExport[]> {
  return authoredFact(
    trigger ? 'kinded-exports-for-defaults' : 'kinded-exports',
    trigger ?? /\bexports?\b/,
    function* (syntax, source) {
      for (const { name: exported, local, kind, start, end } of source.fact(exportsFact)) {
        const declaration =
          local === undefined ? undefined : scopesOf(syntax).lookUp(local, syntax.program)?.declaration;
        if (local === undefined || !declaration || kind === 'forwarded') continue;
        const isDefault = exported === 'default';
        const name = isDefault ? local : exported;
        const value = unwrap(initOf(declaration) ?? declaration);
        yield { name, isDefault, start, end, kinds: kind === 'type' ? ['type'] : kindsOf(syntax, name, value) };
      }
    },
  );
}
