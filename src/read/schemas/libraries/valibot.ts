import { isPromise } from "../../../base/objects.ts";
import { ANYTHING, childInputs, type ExpectedInput, type NodeReader } from "../expected-input.ts";
import { intersectionOf } from "../intersections.ts";
import { DEFAULTED, inputOfType, NULLABLE, OPTIONAL, oneOfLiterals, unionOf } from "../unions.ts";

/** How valibot describes a schema or an action. A pipe has the fields of its first schema. */
export interface ValibotNode {
  readonly kind: string;
  readonly type: string;
  readonly pipe?: readonly ValibotNode[];
  readonly fallback?: unknown;
  readonly default?: unknown;
  readonly wrapped?: ValibotNode;
  readonly getter?: () => ValibotNode;
  readonly literal?: unknown;
  readonly options?: readonly ValibotNode[];
  readonly entries?: Readonly<Record<string, ValibotNode>>;
  readonly items?: readonly ValibotNode[];
  readonly item?: ValibotNode;
  readonly value?: ValibotNode;
  readonly rest?: ValibotNode;
}

type Read = (node: ValibotNode) => ExpectedInput;

function passesEmptyText({ kind, type, pipe }: ValibotNode): boolean {
  if (pipe) return pipe.every(passesEmptyText);
  return (
    kind === "metadata" ||
    /^(?:string|max_[^v]|trim|to_\w+_case|normalize|brand|flavor|readonly)/.test(type)
  );
}

function readLazy(getter: () => ValibotNode, read: Read): ExpectedInput {
  // A getter that looks at the input has none to look at yet.
  if (getter.length) return ANYTHING;
  const inner = getter();
  if (!isPromise(inner)) return read(inner);
  inner.then(undefined, () => {});
  return ANYTHING;
}

function readWrapper(
  { type, default: fallback }: ValibotNode,
  inner: ExpectedInput,
): ExpectedInput {
  const isAboutNull = type.includes("null");
  const isAboutMissing = !type.endsWith("nullable");
  if (type.startsWith("non_")) {
    const presence = isAboutMissing ? undefined : inner.presence;
    return { ...inner, presence, nullable: inner.nullable && !isAboutNull };
  }
  const members = isAboutNull ? [inner, NULLABLE] : [inner];
  if (isAboutMissing) members.push(fallback === undefined ? OPTIONAL : DEFAULTED);
  return unionOf(members);
}

function readWithoutFallback(node: ValibotNode, read: Read): ExpectedInput {
  const { type, wrapped, getter, options, entries, items } = node;
  if (wrapped) return readWrapper(node, read(wrapped));
  if (getter) return readLazy(getter, read);
  if (/^(?:literal|picklist|enum)$/.test(type)) return oneOfLiterals(options ?? [node.literal]);
  if (options) return (type === "intersect" ? intersectionOf : unionOf)(options.map(read));
  if (type === "string") {
    const isPlain = passesEmptyText(node);
    return { kind: type, takesAnyText: isPlain, takesEmptyText: isPlain };
  }
  // `strict_object` and `tuple_with_rest` go by their plain names.
  const name = /object|tuple/.exec(type)?.[0] ?? type;
  return {
    ...inputOfType(name),
    ...childInputs(entries ?? items, node.rest ?? node.item ?? node.value, read),
  };
}

export const readValibotNode: NodeReader<ValibotNode> = (node, read) => {
  const input = readWithoutFallback(node, read);
  return "fallback" in node ? unionOf([input, DEFAULTED]) : input;
};
