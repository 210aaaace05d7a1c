import type { Comment, Node, Program } from 'oxc-parser';
import { remember } from '../../../engine/index.js';

export type { Node };
export type NodeOfType<Type extends Node['type']> = Node & { type: Type };

/** A file's syntax tree (ESTree, with TypeScript and JSX nodes), indexed in one walk that all rules share. */
export class Syntax {
  private index: Map<string, Node[]> | undefined;
  private readonly memos = new Map<unknown, unknown>();

  constructor(
    readonly program: Program,
    readonly comments: readonly Comment[],
    readonly visitorKeys: Readonly<Record<string, readonly string[]>>,
  ) {}

  /** The nodes of one type, in source order. */
  nodes<Type extends Node['type']>(type: Type): readonly NodeOfType<Type>[] {
    return (this.indexed().get(type) ?? []) as NodeOfType<Type>[];
  }

  /** Keeps a value with the tree. In a WeakMap, it would keep every tree alive until a full garbage collection. */
  memo<Value>(compute: (syntax: Syntax) => Value): Value {
    return (this.memos.get(compute) ?? remember(this.memos, compute, () => compute(this))) as Value;
  }

  parent(node: Node): Node | undefined {
    this.indexed();
    return node.parent ?? undefined;
  }

  /** The nearest ancestor that passes a test. */
  closest(node: Node, test: (ancestor: Node) => boolean): Node | undefined {
    let ancestor = this.parent(node);
    while (ancestor && !test(ancestor)) ancestor = ancestor.parent ?? undefined;
    return ancestor;
  }

  /** Visits a node and all below it in source order, without recursion. Returning false skips a node's children. */
  walk(root: Node, visit: (node: Node) => unknown): void {
    const pending: Node[] = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (visit(node) === false) continue;
      const keys = this.visitorKeys[node.type] ?? [];
      for (let key = keys.length - 1; key >= 0; key--) {
        const value = (node as unknown as Record<string, Node | (Node | null)[] | null>)[keys[key] as string];
        if (!value) continue;
        if (!Array.isArray(value)) pending.push(adopt(node, value));
        else for (let at = value.length - 1; at >= 0; at--) if (value[at]) pending.push(adopt(node, value[at] as Node));
      }
    }
  }

  private indexed(): Map<string, Node[]> {
    if (this.index) return this.index;
    const index = new Map<string, Node[]>();
    this.walk(this.program, (node) => {
      const known = index.get(node.type);
      if (known) known.push(node);
      else index.set(node.type, [node]);
    });
    return (this.index = index);
  }
}

function adopt(parent: Node, child: Node): Node {
  (child as { parent?: Node }).parent = parent;
  return child;
}
