import type { FieldEntry, SourceUse } from "./entry.ts";

/** A form's entry has two sources: the body, and the query, in which a browser sends it with GET. */
export function sourceForMethod({ sources }: FieldEntry, method = "POST"): SourceUse {
  return (/^(?:GET|HEAD)$/i.test(method) && sources[1]) || sources[0];
}

/** The ordinary field that a form stands for in requests of one method. Any other entry is itself. */
export function asSentWith(entry: FieldEntry, method: string | undefined): FieldEntry {
  if (!entry.htmlForm) return entry;
  return { ...entry, sources: [sourceForMethod(entry, method)], htmlForm: undefined };
}
