import { withBody } from "../support.ts";

export const part = (name, content, more = "") =>
  `--b\r\nContent-Disposition: form-data; name="${name}"${more}\r\n\r\n${content}\r\n`;
export const filePart = (name, filename, content, type = "text/plain") =>
  part(name, content, `; filename="${filename}"\r\nContent-Type: ${type}`);
export const jsonPart = (name, content) =>
  part(name, content, "\r\nContent-Type: application/json");
export const multipart = (...parts) =>
  withBody("multipart/form-data; boundary=b", `${parts.join("")}--b--\r\n`);

/** The same request with its body arriving in chunks of these sizes, over and over. */
export function chunked({ headers, body }, sizes) {
  const bytes = typeof body === "string" ? new TextEncoder().encode(body) : body;
  let [at, turn] = [0, 0];
  const pull = (controller) => {
    const size = sizes[turn++ % sizes.length];
    if (at < bytes.length) controller.enqueue(bytes.slice(at, at + size));
    else controller.close();
    at += size;
  };
  return { headers, body: new ReadableStream({ pull }) };
}
