import { own } from "../../../base/objects.ts";
import type { Issue } from "../../../model/issue.ts";
import type { FormGroup, FormNode } from "../nodes.ts";

function addError(node: FormNode, message: string): void {
  node.errors.push(message);
  if ("attributes" in node) node.attributes["aria-invalid"] = "true";
}

function nearestNode(state: FormGroup, path: Issue["path"]): FormNode {
  let node: FormNode = state;
  for (const key of path) {
    let inner: FormNode | undefined;
    if ("fields" in node) inner = own(node.fields, String(key));
    else if ("items" in node && /^\d+$/.test(String(key))) inner = node.items[Number(key)];
    if (!inner) break;
    node = inner;
  }
  return node;
}

/** Puts each issue's message on the node that is nearest to it. It changes the state. */
export function addIssues(state: FormGroup, issues: readonly Issue[]): void {
  for (const { path, message } of issues) addError(nearestNode(state, path), message);
}

/** A state's nodes, without the spare ones, which a page need not show. */
function nodesIn(state: FormGroup): FormNode[] {
  const nodes: FormNode[] = [state];
  for (const node of nodes) {
    const inner = "fields" in node ? Object.values(node.fields) : "items" in node ? node.items : [];
    for (const child of inner) nodes.push(child);
  }
  return nodes;
}

/** Messages by the names of inputs. */
export type ErrorsByName = Readonly<Record<string, string | readonly string[] | undefined>>;

export function withErrors(state: FormGroup, errors: ErrorsByName): FormGroup {
  // Unlike `structuredClone`, this takes the proxies in which UI libraries keep their state.
  const copy = JSON.parse(JSON.stringify(state)) as FormGroup;
  // Of two fields that read one input, the first gets the error.
  const byName = new Map(
    nodesIn(copy)
      .reverse()
      .map((node) => [node.name, node]),
  );
  for (const [name, messages] of Object.entries(errors))
    for (const message of [messages ?? []].flat()) addError(byName.get(name) ?? copy, message);
  return copy;
}
