import { chargeHeap } from "../../base/heap.ts";
import * as HEAP_BYTES from "../../base/heap-bytes.ts";
import { malformed, Refusal } from "../../base/refusal.ts";
import type { DecoderRow } from "../../body/decoders.ts";
import { JSON_DECODER } from "../../body/decoders.ts";
import type { Input } from "../../model/input.ts";
import type { Scope } from "../../model/scope.ts";
import { decodeDocument } from "../../wire/charset.ts";
import { JSON_INPUT } from "../../wire/input/json.ts";
import { TEXT_INPUT } from "../../wire/input/text.ts";
import { VALUES_INPUT } from "../../wire/input/values.ts";
import { isJsonType } from "../../wire/media-type.ts";
import type { DecodeContext, Decoder } from "../options.ts";

/** A decoder of the package's own, whose data is read by rules of its own. */
export type BuiltInDecoder = Exclude<Decoder, CallableFunction> & {
  readonly "~input": Input;
  /** It charges the heap that its data takes to `scope`. */
  decode(bytes: Uint8Array, context: DecodeContext, scope?: Scope): unknown;
};

function decodeWith(
  decoder: Decoder,
  bytes: Uint8Array,
  context: DecodeContext,
  scope: Scope,
): unknown {
  if ("~input" in decoder) return (decoder as BuiltInDecoder).decode(bytes, context, scope);
  chargeHeap(scope, HEAP_BYTES.DECODED_BYTE * bytes.length);
  // A user's decoder gets a copy: it may change the bytes, or put a view of them in its result.
  if (typeof decoder !== "function") return decoder.decode(new Uint8Array(bytes), context);
  const text = decodeDocument(bytes, context.parameters.charset);
  return text instanceof Refusal ? text : decoder(text, context);
}

/**
 * A user's decoder, as a row of the decoder table. One that replaces a built-in serves the same
 * sources.
 */
export function decoderRow(
  mediaType: string,
  decoder: Decoder | "json",
  builtIn: DecoderRow | undefined,
): DecoderRow {
  if (decoder === "json") return JSON_DECODER;
  const format = builtIn?.format ?? (isJsonType(mediaType) ? "json" : "other");
  const { text: isText, "~input": ownInput } = decoder as Partial<BuiltInDecoder>;
  return {
    format,
    input: isText
      ? (ownInput ?? TEXT_INPUT)
      : (builtIn?.input ?? (format === "json" ? JSON_INPUT : VALUES_INPUT)),
    async decode(bytes, { type, parameters }, scope) {
      const { limits } = scope.settings;
      try {
        return {
          value: await decodeWith(decoder, bytes, { mediaType: type, parameters, limits }, scope),
        };
      } catch (error) {
        // What was thrown may well quote the body.
        return {
          value: error instanceof Refusal ? error : malformed(`must be valid ${mediaType}`),
        };
      }
    },
  };
}
