type Whole = { bytes: BodyInit | undefined } | undefined;

async function readIfOneChunk(reader: ReadableStreamDefaultReader): Promise<Whole> {
  const { value } = await reader.read();
  return (await reader.read()).done ? { bytes: value } : undefined;
}

/** Hosts would state a length of 0 for no body, or for one that ends at once. */
function ofUnknownLength(): ReadableStream {
  const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
    await new Promise((resolve) => setTimeout(resolve));
    controller.close();
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

/**
 * The answer to a HEAD. Node and workerd would read a stream to its end, and Hono would leave it
 * open. A body that is at hand stays, so that the host can tell its length and its ETag.
 */
export async function forHead(response: Response): Promise<Response> {
  if (!response.body) return response;
  const reader = response.body.getReader();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const nextTurn = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined));
  });
  try {
    const whole = await Promise.race([readIfOneChunk(reader), nextTurn]);
    return new Response(whole ? whole.bytes : ofUnknownLength(), response);
  } finally {
    clearTimeout(timer);
    reader.cancel().catch(() => {});
  }
}
