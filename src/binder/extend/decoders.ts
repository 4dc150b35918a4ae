import { malformed, Refusal } from "../../base/refusal.ts";
import type { DecoderRow } from "../../body/decoders.ts";
import type { DecodeContext, Decoder } from "../../model/options.ts";
import { STRICT, TEXT, VALUE } from "../../read/run.ts";
import { decodeDocument } from "../../wire/charset.ts";
import { isJsonType } from "../../wire/media-type.ts";

function decodeWith(decoder: Decoder, bytes: Uint8Array, context: DecodeContext): unknown {
  if (typeof decoder !== "function") return decoder.decode(bytes, context);
  const text = decodeDocument(bytes, context.parameters.charset);
  return text instanceof Refusal ? text : decoder(text, context);
}

/** A user's decoder, as a row of the decoder table. One that replaces a built-in serves the same sources. */
export function decoderRow(mediaType: string, decoder: Decoder, builtIn: DecoderRow | null | undefined): DecoderRow {
  const format = builtIn?.format ?? (isJsonType(mediaType) ? "json" : "other");
  const isText = typeof decoder !== "function" && decoder.text;
  return {
    format,
    mode: isText ? TEXT : (builtIn?.mode ?? (format === "json" ? STRICT : VALUE)),
    async decode(bytes, { type, parameters }, limits) {
      try {
        return { value: await decodeWith(decoder, bytes, { mediaType: type, parameters, limits }) };
      } catch (error) {
        // What was thrown may well quote the body.
        return { value: error instanceof Refusal ? error : malformed(`must be valid ${mediaType}`) };
      }
    },
  };
}
