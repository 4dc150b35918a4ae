// A form that tagbind has shown has all of its inputs on the page, so what a browser leaves out, or
// sends blank, says more than it does in any other request. This stands in front of the readers, and
// gives them what was meant.

import { Refusal } from "../../../base/refusal.ts";
import type { Field } from "../../../model/field.ts";
import type { Input } from "../../../model/input.ts";
import { readField } from "../../../read/field.ts";
import { andThen } from "../../../read/pending.ts";
import { FAILED, type ReadResult } from "../../../read/result.ts";
import type { FieldReader, Run } from "../../../read/run.ts";
import { isBlank, NamedItems } from "../../../wire/input/containers.ts";
import { KeyTree } from "../../../wire/key-tree.ts";
import { Part } from "../../../wire/part.ts";
import type { FormLayout } from "../layout/build.ts";
import { type InputLayout, isCheckbox, type Layout } from "../layout/layout.ts";
import { checkboxText } from "../print.ts";
import type { ListOrMultiple, SentInputs } from "./sent.ts";
import { withoutKeys } from "./tree.ts";

/** An unticked box is `false`, whatever its default. Under `required` it stays missing. */
function checkboxInput({ field, single }: InputLayout, raw: unknown): unknown {
  const isBareFlag = raw === "" && single.type.form === "scalar" && single.type.row.parsesEmpty;
  const isUnticked = isBlank(raw) && !isBareFlag && field.presence !== "required";
  return isUnticked ? checkboxText(false, single) : raw;
}

/** Blank items are left out, and a list with no items is empty, whatever its default. */
function listInput(layout: ListOrMultiple, raw: unknown, sent: SentInputs): unknown {
  const found = sent.itemsOf(layout, raw);
  if (!("items" in found)) return raw;
  const { presence } = layout.field;
  // No files are no change, and under `partial` any other empty list is one.
  const isFileInput = layout.kind === "input" && layout.constraints.type === "file";
  const isLeftOut =
    layout.isOptional && (isFileInput || (raw === undefined && presence !== "omitted"));
  const isEmpty = raw === undefined || !found.items.length;
  if (isEmpty && (isLeftOut || presence === "required")) return undefined;
  return new NamedItems(found.items, found.indices);
}

/** An untouched section or list is missing or `null` if it may be, unless it is valid as it is. */
function readUntouched(layout: Layout, raw: unknown, input: Input, run: Run): ReadResult {
  const { field, isOptional } = layout;
  const issueCount = run.issues.length;
  return andThen(readField(field, raw, input, run), (value) => {
    if (value === undefined && raw !== undefined && field.clearable) return null;
    if (value !== FAILED) return value;
    run.issues.length = issueCount;
    return field.clearable || !isOptional ? null : readField(field, undefined, input, run);
  });
}

/** The reader of one submission's fields. */
export function formReader(
  { byField, otherBranchKeys }: FormLayout,
  sent: SentInputs,
): FieldReader {
  /** A page with no script sends the inputs of every branch, which `closed` and `open` would see. */
  function groupInput(field: Field, raw: unknown): unknown {
    const others = otherBranchKeys.get(field);
    const seesOthers = field.type.form !== "shape" || field.type.undeclared !== "dropped";
    if (others?.size && seesOthers && raw instanceof KeyTree)
      return withoutKeys(raw, (_, firstSegment) => others.has(firstSegment));
    // A section of unticked boxes sends nothing, and under `partial` must still be read.
    return raw === undefined && field.presence === "omitted" ? new KeyTree() : raw;
  }

  return (field, raw, input, run) => {
    const isText =
      !input.isTyped && !(raw instanceof Refusal || (raw instanceof Part && !raw.isFile));
    const layout = isText ? byField.get(field) : undefined;
    if (layout?.kind === "input" && !layout.constraints.multiple)
      return readField(field, isCheckbox(layout) ? checkboxInput(layout, raw) : raw, input, run);
    if (!layout) return readField(field, raw, input, run);
    const meant = layout.kind === "group" ? groupInput(field, raw) : listInput(layout, raw, sent);
    const mayBeMissing = layout.isOptional || field.nullable;
    const isEmptyList = meant instanceof NamedItems && !meant.items.length;
    const isSection =
      layout.kind === "group" || (layout.kind === "list" && layout.length !== undefined);
    return mayBeMissing && (isEmptyList || (isSection && sent.isUntouched(layout, raw)))
      ? readUntouched(layout, meant, input, run)
      : readField(field, meant, input, run);
  };
}
