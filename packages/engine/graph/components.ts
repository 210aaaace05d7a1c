export type Neighbours = (node: string) => readonly string[];

interface Frame {
  node: string;
  neighbours: readonly string[];
  next: number;
  index: number;
  low: number;
}

/** Tarjan's strongly connected components, without recursion, and only as far as a question reaches. */
export class Components {
  private readonly finished = new Map<string, readonly string[]>();

  constructor(private readonly neighboursOf: Neighbours) {}

  /** The sorted nodes that both reach `start` and are reached by it, itself included. All share one array. */
  of(start: string): readonly string[] {
    return this.finished.get(start) ?? this.explore(start);
  }

  private explore(start: string): readonly string[] {
    const open: string[] = [];
    const indices = new Map<string, number>();
    const frames: Frame[] = [];
    const enter = (node: string): void => {
      indices.set(node, open.length);
      frames.push({ node, neighbours: this.neighboursOf(node), next: 0, index: open.length, low: open.length });
      open.push(node);
    };
    enter(start);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const neighbour = frame.neighbours[frame.next++];
      if (neighbour !== undefined) {
        if (this.finished.has(neighbour)) continue;
        const index = indices.get(neighbour);
        if (index === undefined) enter(neighbour);
        else frame.low = Math.min(frame.low, index);
        continue;
      }
      frames.pop();
      const parent = frames.at(-1);
      if (parent) parent.low = Math.min(parent.low, frame.low);
      if (frame.low !== frame.index) continue;
      const members = open.splice(frame.index);
      if (members.length > 1) members.sort();
      for (const member of members) this.finished.set(member, members);
    }
    return this.finished.get(start) as readonly string[];
  }
}
