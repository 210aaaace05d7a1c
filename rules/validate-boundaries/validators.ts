import { functionNamedBy, lastName, makerOf, nodesIn, wrapperOf } from '../../packages/analysis/index.js';
import {
  dottedName,
  nameOfNode,
  qualifiedName,
  unwrap,
  type Node,
  type NodeOfType,
  type Syntax,
} from '../../packages/languages/index.js';

type Call = NodeOfType<'CallExpression'>;

/** The methods of zod, valibot, arktype, ajv, yup, Joi and TypeBox, and the names that people give to guards. */
const VALIDATES =
  /^(?:(?:safe)?[pP]arse|[vV]alidate|[iI]s|[aA]ssert|[cC]heck|[dD]ecode|ensure|verify)(?:$|[A-Z_])|^(?:spa|allows|cast|attempt)$|(?:Validat(?:or|e)|Guard)$/;
const ONLY_CONVERTS =
  /^(?:(?:JSON|Date|path|url|URL|qs|querystring|yaml|YAML|jwt)\.(?:parse|decode)|(?:Number\.)?parse(?:Int|Float)|decodeURI\w*|String|Number|Boolean|Object|Array|Date|BigInt|assert)$/;
/** These never throw, so one whose answer is dropped has checked nothing. */
const ONLY_ANSWERS = /^(?:safeParse|Check|is)$|^is[A-Z]/;
const MAKES_VALIDATOR = /^(?:compile(?:Async)?|Compile|getSchema|type|safeParser|parser|create(?:Is|Assert|Validate))$/;
const MIDDLEWARE = /valid|celebrate|^check(?:Schema|Exact)$|Schema$/i;

function isCondition(node: Node): boolean {
  const value = wrapperOf(node);
  const user = value.parent;
  if (user?.type === 'UnaryExpression') return user.operator === '!';
  if (user?.type === 'LogicalExpression')
    return user.operator === '&&' ? user.left === value || isCondition(user) : isCondition(user);
  return !!user && 'test' in user && user.test === value;
}

/** Tells the calls that check their argument from those that use it. */
export class Validators {
  constructor(
    private readonly syntax: Syntax,
    private readonly configured: readonly string[],
  ) {}

  /** `whole` says that the argument is the outside value itself, and no member of it. */
  validates(call: Call, whole: boolean): boolean {
    const callee = unwrap(call.callee);
    const written = dottedName(callee) ?? '';
    const meant = qualifiedName(this.syntax, callee)?.path ?? '';
    const name = lastName(callee) ?? '';
    if ([written, meant, name].some((each) => this.configured.includes(each))) return true;
    if (ONLY_CONVERTS.test(written) || (ONLY_ANSWERS.test(name) && call.parent?.type === 'ExpressionStatement'))
      return false;
    if (VALIDATES.test(name) || VALIDATES.test(meant.split('.').at(-1) ?? '') || this.isDeclaredGuard(callee))
      return true;
    if (callee.type === 'CallExpression')
      return this.validates(callee, whole) || MAKES_VALIDATOR.test(lastName(callee.callee) ?? '');
    // A type guard from another file shows by being a condition, and an ArkType type by being called by its capital.
    if (isCondition(call)) return whole || /^(?:test|includes|has)$/.test(name);
    return whole && callee.type === 'Identifier' && /^\p{Lu}|Schema$/u.test(name);
  }

  isMiddleware(name: string): boolean {
    return MIDDLEWARE.test(name) || this.configured.includes(name);
  }

  /** Whether a call in a handler validates a request as a whole, as `validationResult(req)` does. */
  hasSeenRequest(handler: Node, request: Node): boolean {
    const name = nameOfNode(request);
    return nodesIn(this.syntax, handler, ({ type }) => type === 'CallExpression').some(
      (call) =>
        call.type === 'CallExpression' &&
        call.arguments.some((argument) => name !== undefined && nameOfNode(argument) === name) &&
        (this.isMiddleware(lastName(call.callee) ?? '') ||
          /^(?:safeP|p)arse(?:Async)?$/.test(lastName(call.callee) ?? '')),
    );
  }

  private isDeclaredGuard(callee: Node): boolean {
    const declared = functionNamedBy(this.syntax, callee);
    if (declared) {
      const [first] = declared.params;
      const takesUnknown =
        first?.type === 'Identifier' && first.typeAnnotation?.typeAnnotation.type === 'TSUnknownKeyword';
      const result = declared.returnType?.typeAnnotation.type;
      return result === 'TSTypePredicate' || (takesUnknown && result === 'TSTypeReference');
    }
    const maker = makerOf(this.syntax, callee);
    return !!maker && MAKES_VALIDATOR.test(lastName(maker.callee) ?? '');
  }
}
