// Searches of a graph that may have cycles. Neither recurses, since the linked shapes of a large
// API lie deeper than the call stack.

/**
 * Makes a function that tells whether a node, or any that it leads to, passes `test`. Answers are
 * remembered, so a node is tested once, however many searches meet it. The graph must not change.
 */
export function reachability<Node extends object>(
  next: (node: Node) => Iterable<Node>,
  test: (node: Node) => boolean,
): (start: Node) => boolean {
  const answers = new WeakMap<Node, boolean>();
  return (start) => answers.get(start) ?? search(start);

  function search(start: Node): boolean {
    const parents = new Map<Node, Node[]>([[start, []]]);
    const passing = new Set<Node>();
    for (const node of parents.keys()) {
      const known = answers.get(node);
      if (known ?? test(node)) passing.add(node);
      else if (known === undefined) {
        for (const child of next(node))
          parents.get(child)?.push(node) ?? parents.set(child, [node]);
      }
    }
    for (const node of passing) for (const parent of parents.get(node) ?? []) passing.add(parent);
    for (const node of parents.keys()) answers.set(node, passing.has(node));
    return passing.has(start);
  }
}

interface Visit<Node> {
  readonly node: Node;
  readonly unvisited: Node[];
  /** Its index among the open nodes, and the lowest index that it leads back to. */
  readonly index: number;
  lowest: number;
}

/** Those of `nodes` that lead back to themselves through `nodes`, by Tarjan's algorithm. */
export function nodesOnCycles<Node>(
  nodes: Iterable<Node>,
  next: (node: Node) => Iterable<Node>,
): Set<Node> {
  const unseen = new Set(nodes);
  const onCycles = new Set<Node>();
  const open: Node[] = [];
  const indexOf = new Map<Node, number>();
  const path: Visit<Node>[] = [];
  const enter = (node: Node): void => {
    const index = open.push(node) - 1;
    indexOf.set(node, index);
    path.push({ node, unvisited: [...next(node)], index, lowest: Number.POSITIVE_INFINITY });
  };

  for (const root of unseen) {
    unseen.delete(root);
    enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const child = visit.unvisited.pop();
      if (child !== undefined) {
        if (unseen.delete(child)) enter(child);
        else visit.lowest = Math.min(visit.lowest, indexOf.get(child) ?? visit.lowest);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (visit.lowest <= visit.index) onCycles.add(visit.node);
      if (parent && visit.lowest < visit.index)
        parent.lowest = Math.min(parent.lowest, visit.lowest);
      else for (const closed of open.splice(visit.index)) indexOf.delete(closed);
    }
  }
  return onCycles;
}
