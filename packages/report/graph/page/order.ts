interface Weighted<Node> {
  from: Node;
  to: Node;
  imports: readonly unknown[];
}

/** An order in which few imports point upward, and none where there is no cycle (Eades, Lin and Smyth's heuristic). */
export function importersFirst<Node>(nodes: readonly Node[], edges: readonly Weighted<Node>[]): Node[] {
  const left = new Map(nodes.map((node) => [node, { node, outgoing: 0, incoming: 0 }]));
  const weigh = ({ from, to, imports }: Weighted<Node>, sign: 1 | -1): void => {
    const [source, target] = [left.get(from), left.get(to)];
    if (!source || !target) return;
    source.outgoing += sign * imports.length;
    target.incoming += sign * imports.length;
  };
  for (const edge of edges) weigh(edge, 1);
  const top: Node[] = [];
  const bottom: Node[] = [];
  while (left.size > 0) {
    const candidates = [...left.values()];
    const sink = candidates.findLast(({ outgoing }) => outgoing === 0);
    const { node } =
      sink ??
      candidates.find(({ incoming }) => incoming === 0) ??
      candidates.reduce((best, each) => (each.outgoing / each.incoming > best.outgoing / best.incoming ? each : best));
    if (sink) bottom.unshift(node);
    else top.push(node);
    for (const edge of edges) if (edge.from === node || edge.to === node) weigh(edge, -1);
    left.delete(node);
  }
  return [...top, ...bottom];
}
