import { IS_WORKERD } from "../base/runtime.ts";
import { within } from "./streams/within.ts";

/** workerd stops a request's code once it has answered, so a source gets this long to close. */
const WORKERD_CLOSE_MS = 1000;

type WholeBody = { bytes: BodyInit | undefined } | undefined;

async function readIfOneChunk(reader: ReadableStreamDefaultReader): Promise<WholeBody> {
  const { value } = await reader.read();
  return (await reader.read()).done ? { bytes: value } : undefined;
}

/** Hosts would state a length of 0 for no body, or for one that ends at once. */
function emptyBodyOfUnknownLength(): ReadableStream {
  const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
    await new Promise((resolve) => setTimeout(resolve));
    controller.close();
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

/**
 * Closes a streamed body, which under HEAD Node and workerd would read to its end, and Hono would
 * leave open. A body that is complete already stays, so that the host can give its length and ETag.
 */
export async function toHeadResponse(response: Response): Promise<Response> {
  if (!response.body) return response;
  const reader = response.body.getReader();
  try {
    const whole = await within(0, readIfOneChunk(reader));
    return new Response(whole ? whole.bytes : emptyBodyOfUnknownLength(), response);
  } finally {
    const closed = reader.cancel().catch(() => {});
    if (IS_WORKERD) await within(WORKERD_CLOSE_MS, closed);
  }
}
