import { throwDescriptorError } from "../../base/descriptor-error.ts";
import { headerOf } from "../../base/request.ts";
import type { SourceRow } from "../../model/entry.ts";
import { headerText, isHeaderName } from "../../wire/header-text.ts";
import { HEADER_INPUT } from "../../wire/input/text.ts";

interface HeaderOperand {
  readonly lowerName: string;
  /**
   * Repeated headers arrive joined, which can be undone only for a type that has no commas of its
   * own.
   */
  readonly canRepeat: boolean;
}

export const HEADER: SourceRow<HeaderOperand | undefined> = {
  input: HEADER_INPUT,
  carriesApiKeys: true,
  isFlat: true,
  prepare(name, { type }) {
    if (name === undefined) return undefined;
    if (!isHeaderName(name)) throwDescriptorError(`"${name}" is not a header name`);
    const canRepeat = type.form === "scalar" && (type.row.commaFree || type.row.kind === "boolean");
    return { lowerName: name.toLowerCase(), canRepeat };
  },
  find(scope, { operand }) {
    if (!operand) return scope.request.headers;
    const value = headerOf(scope, operand.lowerName);
    return operand.canRepeat && value?.includes(", ")
      ? value.split(", ")
      : value && headerText(value);
  },
};
