import {
  asFunction,
  contains,
  functionNamedBy,
  isNullish,
  lastName,
  nodesIn,
  type Span,
} from '../../packages/analysis/index.js';
import {
  dottedName,
  isFunction,
  nameOfNode,
  scopesOf,
  type Node,
  type NodeOfType,
  type Syntax,
} from '../../packages/languages/index.js';
import type { OutsideValue } from './sources.js';
import { annotationOf, claimsNothing, fieldOf, isAny, isProvenByTypeof, isUnknown } from './types.js';
import type { Validators } from './validators.js';

/** A cast when it has a type, and else a read. */
interface UnsafeUse {
  node: Node;
  /** The members that lead from the outside value to what is used, as ".user.name". */
  path: string;
  type?: Node | undefined;
  /** For a cast: the expression that a validator could wrap. */
  value?: Node | undefined;
}

interface State {
  path: string;
  /** Where a member was first taken from it, and which. */
  taken?: UnsafeUse | undefined;
  /** Its type is `unknown`, so the compiler refuses every read that is not checked. */
  isUnknown: boolean;
  /** A cast that it went through, which counts unless a validator is the next to see it. */
  cast?: UnsafeUse | undefined;
  /** It is still a client's response, and this member of it holds the data. */
  payload?: string | undefined;
}

interface Check {
  region: Span;
  path: string;
  /** A validator saw the whole value, which comes too late for a member that was taken before. */
  isOfWhole: boolean;
  /** The path of a value of which it only asked `typeof` or `Array.isArray`, which says nothing of what is inside. */
  shallow?: string | undefined;
}

const PASSES_ON = /^(?:AwaitExpression|TSNonNullExpression|TSSatisfiesExpression|ChainExpression)$/;

/** A model or a table takes every field that it is given. A service may still check them. */
function isStoredBy(call: Node | null | undefined): boolean {
  const callee = call?.type === 'CallExpression' ? (dottedName(call.callee) ?? '') : '';
  return (
    /\.(?:create|insert|update|upsert)(?:One|Many)?$|AndUpdate$/.test(callee) && !/service|controller/i.test(callee)
  );
}

function withMember(state: State, node: Node, name: string): State {
  const path = `${state.path}.${name}`;
  return { ...state, path, taken: state.taken ?? { node, path } };
}

/** Follows one outside value through a file's variables and promises, noting each check and each unsafe use. */
class Flow {
  readonly unsafe: { use: UnsafeUse; path: string; at: Node }[] = [];
  readonly checks: Check[] = [];
  private readonly followed = new Set<Node>();

  constructor(
    private readonly syntax: Syntax,
    private readonly validators: Validators,
    private readonly kind: OutsideValue['kind'],
  ) {}

  follow(node: Node, state: State): void {
    const user = node.parent;
    if (!user || this.followed.size === this.followed.add(node).size) return;
    if (PASSES_ON.test(user.type)) return this.follow(user, state);
    switch (user.type) {
      case 'TSAsExpression':
      case 'TSTypeAssertion':
        return this.follow(user, this.typed(state, user.typeAnnotation, user, node));
      case 'LogicalExpression':
        return user.operator === '&&' && user.left === node ? this.tested(node, state) : this.follow(user, state);
      case 'ConditionalExpression':
        return user.test === node ? this.tested(node, state) : this.follow(user, state);
      case 'SwitchStatement':
        return state.cast ? this.used(node, state) : this.checked(user, state.path);
      case 'IfStatement':
        return this.tested(node, state);
      case 'UnaryExpression':
        if (user.operator === 'typeof') return this.checkedShallowly(user, state);
        return user.operator === '!' || user.operator === 'delete' ? this.tested(node, state) : this.used(node, state);
      case 'BinaryExpression':
        if (user.operator === 'instanceof' || (user.operator === 'in' && user.right === node))
          return this.checked(user, '');
        return /^[!=]==?$/.test(user.operator) ? this.compared(user, node, state) : this.used(node, state);
      case 'MemberExpression':
        return user.object === node ? this.followMember(user, state) : this.used(node, state);
      case 'VariableDeclarator':
        return this.bind(user.id, state, node);
      case 'AssignmentExpression':
        return user.right === node ? this.bind(user.left, state, node) : undefined;
      case 'PropertyDefinition':
        return this.bind(user, state, node);
      case 'CallExpression':
        return this.followArgument(user, node, state);
      case 'ReturnStatement':
      case 'ArrowFunctionExpression':
        return this.followResult(node, state);
      case 'SpreadElement':
        return user.parent?.type === 'ObjectExpression' ? this.follow(user.parent, state) : this.read(node, state);
      case 'ForOfStatement':
        return this.read(node, state);
      case 'Property':
        if (this.kind === 'request' && nameOfNode(user.key) === 'data' && isStoredBy(user.parent?.parent))
          return this.read(node, state);
        return this.isValidatedLiteral(user.parent) ? this.checked(user, state.path) : this.used(node, state);
      default:
        return this.used(node, state);
    }
  }

  /** The value arrives in a variable or a pattern. */
  bind(target: Node, arriving: State, value?: Node): void {
    const variable = scopesOf(this.syntax).variableOf(target);
    const type = annotationOf(variable?.identifier ?? fieldOf(this.syntax, target) ?? target);
    const state = type && !arriving.cast ? this.typed(arriving, type, value ?? target, value) : arriving;
    if (target.type === 'AssignmentPattern') return this.bind(target.left, state);
    if (target.type === 'ObjectPattern') {
      for (const each of target.properties) {
        if (each.type === 'RestElement') this.bind(each.argument, state);
        else if (state.payload === undefined)
          this.bind(each.value, withMember(state, each.key, nameOfNode(each.key) ?? '*'));
        else if (nameOfNode(each.key) === state.payload) this.bind(each.value, { ...state, payload: undefined });
      }
      return;
    }
    if (!variable) return target.type === 'ArrayPattern' ? this.read(target, state) : this.used(value ?? target, state);
    const later = scopesOf(this.syntax)
      .referencesTo(variable)
      .filter(({ start }) => start >= (value ?? target).end);
    const isExported = variable.declaration.parent?.parent?.type === 'ExportNamedDeclaration';
    if (later.length === 0 || isExported) this.used(target, state);
    for (const reference of later) {
      const user = reference.parent;
      const isReplaced = user?.type === 'AssignmentExpression' && user.left === reference;
      if (isReplaced && !this.followed.has(user.right)) this.checked(user, state.path, user.end);
      else this.follow(reference, state);
    }
  }

  typed(state: State, type: Node, node: Node, value?: Node): State {
    if (state.payload !== undefined) return state;
    // A text is a string to the compiler, which checks where it goes. Only a cast gets past that.
    if (this.kind === 'text' && node === value) return state;
    if (claimsNothing(type, this.kind === 'text')) return { ...state, isUnknown: state.isUnknown || isUnknown(type) };
    if (isAny(type) && (node === value || node.type !== 'TSAsExpression')) return { ...state, isUnknown: false };
    return { ...state, isUnknown: false, cast: state.cast ?? { node, type, value, path: state.path } };
  }

  private followMember(member: NodeOfType<'MemberExpression'>, state: State): void {
    const name = lastName(member) ?? '*';
    const call =
      member.parent?.type === 'CallExpression' && member.parent.callee === member ? member.parent : undefined;
    if (call && name === 'then') {
      const [receiver] = call.arguments;
      const parameter = asFunction(receiver)?.params[0];
      return parameter && (!state.cast || state.payload)
        ? this.bind(parameter, state)
        : this.used(member.object, state);
    }
    if (call && (name === 'catch' || name === 'finally')) return this.follow(call, state);
    if (state.payload !== undefined)
      return name === state.payload ? this.follow(member, { ...state, payload: undefined }) : undefined;
    if (call && name === 'toString' && !state.cast && state.path === '') return;
    if (call) return this.read(member, state.path === '' ? withMember(state, member, name) : state);
    this.follow(member, withMember(state, member, name));
  }

  private followArgument(call: NodeOfType<'CallExpression'>, argument: Node, state: State): void {
    if (dottedName(call.callee) === 'Array.isArray') return this.checkedShallowly(call, state, state.path);
    if (this.validators.validates(call, state.path === '')) return this.checked(call, state.path);
    if (this.kind === 'request' && isStoredBy(call)) return this.read(argument, state);
    const parameter = functionNamedBy(this.syntax, call.callee)?.params[(call.arguments as Node[]).indexOf(argument)];
    const type = parameter && annotationOf(parameter);
    if (type && isUnknown(type) && !state.cast) return;
    this.used(argument, type && state.path === '' ? this.typed(state, type, argument, argument) : state);
  }

  private followResult(value: Node, state: State): void {
    const owner = asFunction(this.syntax.closest(value, isFunction));
    const type = owner?.returnType?.typeAnnotation;
    if (type && isUnknown(type) && !state.cast) return;
    const result = type && state.path === '' ? this.typed(state, type, value, value) : state;
    const chain = owner?.parent;
    if (chain?.type === 'CallExpression' && lastName(chain.callee) === 'then') this.follow(chain, result);
    else this.used(value, result);
  }

  private isValidatedLiteral(literal: Node | null | undefined): boolean {
    const call = literal?.parent;
    return call?.type === 'CallExpression' && /^(?:safeP|p)arse|^validate/.test(lastName(call.callee) ?? '');
  }

  /** Comparing a value with a literal asks what it is, and assumes nothing. */
  private compared(comparison: NodeOfType<'BinaryExpression'>, value: Node, state: State): void {
    const other = comparison.left === value ? comparison.right : comparison.left;
    if (isNullish(other)) this.tested(value, state);
    else if (state.cast) this.used(value, state);
    else if (other.type === 'Literal' || /^[A-Z]/.test(dottedName(other) ?? '')) this.checked(comparison, state.path);
  }

  /** Asking whether the value, or a field of a request, is there does no harm. */
  private tested(node: Node, state: State): void {
    if (this.kind === 'data' && state.path !== '') this.used(node, state);
  }

  /** Handing on the value as a whole is harmless, unless it was cast. */
  private used(node: Node, state: State): void {
    if (state.cast || state.path !== '') this.read(node, state);
  }

  private read(node: Node, { cast, path, taken, payload, isUnknown: isChecked }: State): void {
    if (cast) this.unsafe.push({ use: cast, path, at: node });
    else if (!isChecked && payload === undefined && this.kind !== 'text')
      this.unsafe.push({ use: taken ?? { node, path }, path, at: node });
  }

  private checkedShallowly(check: Node, state: State, covered = ''): void {
    this.checked(check, covered);
    (this.checks.at(-1) as Check).shallow = state.path;
  }

  /** In `if (title !== undefined) { check(title) }`, a title that is there has been checked after the block too. */
  private runsIfPresent(block: Node, check: Node): boolean {
    if (block.parent?.type !== 'IfStatement' || block.parent.consequent !== block) return false;
    const { test } = block.parent;
    const isComparison = test.type === 'BinaryExpression' && test.operator.startsWith('!=') && isNullish(test.right);
    const name = dottedName(isComparison ? test.left : test);
    return name !== undefined && nodesIn(this.syntax, check, (node) => dottedName(node) === name).length > 0;
  }

  /** A check holds from the start of its condition to the end of its block. What follows a `try` can rely on it too. */
  private checked(check: Node, path: string, from?: number): void {
    let condition = check;
    while (/^(?:Logical|Unary|Binary)Expression$/.test(condition.parent?.type ?? ''))
      condition = condition.parent as Node;
    const inner = this.syntax.closest(check, ({ type }) => type === 'BlockStatement');
    const guard = inner && this.runsIfPresent(inner, check) ? inner.parent : undefined;
    const start = from ?? (guard ?? condition).start;
    const block = this.syntax.closest(
      check,
      (node) =>
        isFunction(node) ||
        (node.type === 'BlockStatement' && node.parent?.type !== 'TryStatement' && !this.runsIfPresent(node, check)),
    );
    this.checks.push({
      region: { start, end: (block ?? this.syntax.program).end },
      path,
      isOfWhole: path === '' && check.type === 'CallExpression',
    });
  }
}

function covers(
  { region, path: checked, isOfWhole, shallow }: Check,
  { at, use, path }: Flow['unsafe'][number],
): boolean {
  if (use.type && shallow === use.path && !isProvenByTypeof(use.type)) return false;
  const countsWhenTaken = isOfWhole && use.path !== '' && !use.type;
  const isInTime = contains(region, use.node) || (!countsWhenTaken && contains(region, at));
  return isInTime && `${path}.`.startsWith(`${checked}.`);
}

/** The first cast or read of an outside value that no check of it comes before. */
export function firstUnsafeUse(
  syntax: Syntax,
  validators: Validators,
  { kind, nodes, payload }: OutsideValue,
): UnsafeUse | undefined {
  const flow = new Flow(syntax, validators, kind);
  for (const node of nodes) {
    const state: State = { path: '', isUnknown: false };
    const type = node.type === 'CallExpression' ? node.typeArguments?.params[0] : undefined;
    if (node.parent?.parent?.type === 'ObjectPattern') flow.bind(node, state);
    else flow.follow(node, { ...(type ? flow.typed(state, type, node) : state), payload });
  }
  return flow.unsafe
    .filter((unsafe) => !flow.checks.some((check) => covers(check, unsafe)))
    .sort((a, b) => a.at.start - b.at.start)[0]?.use;
}
