import { headerOf } from "../base/request.ts";
import type { RequestScope, SourceUse } from "../model/entry.ts";
import type { Scalar } from "../model/field.ts";
import { type Chunks, firstChunk } from "../wire/chunks.ts";
import type { PartEvent } from "../wire/multipart-parser.ts";
import { Part } from "../wire/part.ts";
import { headOfBody, type PartHead } from "../wire/part-head.ts";
import { isStream } from "./body-fields.ts";
import { holdParts, isHeldFor, notKept } from "./hold-parts.ts";
import { holdingForFiles } from "./holding.ts";
import { type BodyRecord, checkReadable, declaredLength } from "./request-body.ts";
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
function announcedFile(scope: RequestScope, head: PartHead): Part {
  const { request } = scope;
  const length = declaredLength(request);
  checkReadable(request, length, uploadLimit(scope));
  const file = new Part(head, true);
  file.size = headerOf(scope, "content-encoding") ? Number.NaN : length;
  return file;
}

function refuses({ field }: SourceUse, file: Part): boolean {
  return (field.type as Scalar).rules.some(
    ({ row, operand }) => row.judgesUpload && !row.test(file, operand),
  );
}

/** Only its first bytes tell a body of no declared length from none. */
async function startStream(file: Part, scope: RequestScope): Promise<Part | undefined> {
  const chunks = await openUpload(scope, undefined);
  const waiting = [await firstChunk(chunks)];
  if (!waiting[0]) return undefined;
  const cancel = (): void => chunks.cancel();
  // Left open, it would hold up the connection on Deno, and on Node end early as if it were whole.
  scope.host.onBodyLeft?.(cancel);
  file.arriving = { next: async () => waiting.pop() ?? chunks.next(), cancel };
  return file;
}

/** A body that is itself the file; `undefined` if it is empty. */
export async function loadFile(
  scope: RequestScope,
  uses: readonly SourceUse[],
  earlier: BodyRecord | undefined,
): Promise<Part | undefined> {
  const head = headOfBody(scope.request.headers);
  if (head.flaw) throw head.flaw;
  const holding = holdingForFiles(uses);
  if (!earlier) {
    const announced = announcedFile(scope, head);
    if (announced.size > 0 && uses.every((use) => refuses(use, announced))) return announced;
    if (uses.some(isStream)) return startStream(announced, scope);
  } else if (!earlier.bytes) {
    if (earlier.file && isHeldFor(earlier.file, holding)) return earlier.file;
    throw notKept(scope.settings.limits);
  }
  const { file } = await collectUpload(scope, earlier, async (chunks) => {
    const [held] = await holdParts(asOnePart(head, chunks), () => holding, scope);
    return { file: held?.part };
  });
  return file?.size ? file : undefined;
}
