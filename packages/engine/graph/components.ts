export type Neighbours = (node: string) => readonly string[];

interface Frame {
  neighbours: readonly string[];
  next: number;
  index: number;
  low: number;
}

/** Tarjan's strongly connected components, without recursion, and only as far as a question reaches. */
export class Components {
  /** A node's component; or, while that is being found, its index among the open nodes. */
  private readonly states = new Map<string, readonly string[] | number>();

  constructor(private readonly neighboursOf: Neighbours) {}

  /** The sorted nodes that both reach `start` and are reached by it, itself included. All share one array. */
  of(start: string): readonly string[] {
    const known = this.states.get(start);
    if (known !== undefined) return known as readonly string[];
    const open: string[] = [];
    try {
      this.explore(start, open);
    } finally {
      for (const node of open) this.states.delete(node);
    }
    return this.states.get(start) as readonly string[];
  }

  private explore(start: string, open: string[]): void {
    const frames = [this.enter(start, open)];
    for (let frame = frames[0]; frame; frame = frames.at(-1)) {
      if (frame.next < frame.neighbours.length) {
        const neighbour = frame.neighbours[frame.next++] as string;
        const state = this.states.get(neighbour);
        if (state === undefined) frames.push(this.enter(neighbour, open));
        else if (typeof state === 'number') frame.low = Math.min(frame.low, state);
        continue;
      }
      frames.pop();
      const parent = frames.at(-1);
      if (parent) parent.low = Math.min(parent.low, frame.low);
      if (frame.low !== frame.index) continue;
      const members = open.splice(frame.index);
      if (members.length > 1) members.sort();
      for (const member of members) this.states.set(member, members);
    }
  }

  private enter(node: string, open: string[]): Frame {
    const index = open.push(node) - 1;
    this.states.set(node, index);
    return { neighbours: this.neighboursOf(node), next: 0, index, low: index };
  }
}
