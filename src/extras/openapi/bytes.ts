import type { Field } from "../../model/field.ts";
import type { Content } from "./types.ts";

/**
 * A body that is itself a file, under the media types of its `accept`, or else under `fallback`.
 */
export function bytesContent({ type }: Field, fallback: string): Content {
  const accept =
    type.form === "scalar"
      ? type.rules.find(({ word, row }) => word === "accept" && !row.isCustom)
      : undefined;
  // An extension says nothing of the media type.
  const types = ((accept?.operand ?? [fallback]) as string[]).map((one) =>
    one.includes("/") ? one : fallback,
  );
  return Object.fromEntries(
    types.map((name) => [name, { schema: { type: "string", format: "binary" } }]),
  );
}
