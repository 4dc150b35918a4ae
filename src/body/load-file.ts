import { headerOf } from "../base/request.ts";
import type { RequestScope, SourceUse } from "../model/entry.ts";
import type { Scalar } from "../model/field.ts";
import { type Chunks, firstChunk } from "../wire/chunks.ts";
import type { PartEvent } from "../wire/multipart-parser.ts";
import { Part } from "../wire/part.ts";
import { headOfBody, type PartHead } from "../wire/part-head.ts";
import { isStream } from "./body-fields.ts";
import { storageForFiles } from "./part-storage.ts";
import { checkReadable, declaredLength, type KeptBody } from "./request-body.ts";
import { contentNotKept, isStoredFor, storeParts } from "./store-parts.ts";
import { collectUpload, openUpload, uploadLimit } from "./upload.ts";

async function* asOnePart(head: PartHead, chunks: Chunks): AsyncGenerator<PartEvent[]> {
  try {
    yield [head];
    for (let chunk = await chunks.next(); chunk; chunk = await chunks.next()) yield [chunk];
  } finally {
    chunks.cancel();
  }
}

/** The file as the headers describe it. Its size is NaN where they do not tell it. */
function fileFromHeaders(scope: RequestScope, head: PartHead): Part {
  const { request } = scope;
  const length = declaredLength(request);
  checkReadable(request, length, uploadLimit(scope));
  const file = new Part(head, true);
  file.size = headerOf(scope, "content-encoding") ? Number.NaN : length;
  return file;
}

function breaksRules({ field }: SourceUse, file: Part): boolean {
  return (field.type as Scalar).rules.some(
    ({ row, operand }) => row.judgesUpload && !row.test(file, operand),
  );
}

/** Without a Content-Length, only the first bytes tell whether there is a body. */
async function startStream(file: Part, scope: RequestScope): Promise<Part | undefined> {
  const chunks = await openUpload(scope, undefined);
  const waiting = [await firstChunk(chunks)];
  if (!waiting[0]) return undefined;
  const cancel = (): void => chunks.cancel();
  // A stream that is left open blocks the connection on Deno. On Node it ends early, as if
  // complete.
  scope.host.onBodyLeft?.(cancel);
  file.incoming = { next: async () => waiting.pop() ?? chunks.next(), cancel };
  return file;
}

/** Loads a whole body as one file; `undefined` if it is empty. */
export async function loadFile(
  scope: RequestScope,
  uses: readonly SourceUse[],
  earlier: KeptBody | undefined,
): Promise<Part | undefined> {
  const head = headOfBody(scope.request.headers);
  if (head.refusal) throw head.refusal;
  const storage = storageForFiles(uses);
  if (!earlier) {
    const announced = fileFromHeaders(scope, head);
    if (announced.size > 0 && uses.every((use) => breaksRules(use, announced))) return announced;
    if (uses.some(isStream)) return startStream(announced, scope);
  } else if (!earlier.bytes) {
    if (earlier.file && isStoredFor(earlier.file, storage)) return earlier.file;
    throw contentNotKept(scope.settings.limits);
  }
  const { file } = await collectUpload(scope, earlier, async (chunks) => {
    const [stored] = await storeParts(asOnePart(head, chunks), () => storage, scope);
    return { file: stored?.part };
  });
  return file?.size ? file : undefined;
}
