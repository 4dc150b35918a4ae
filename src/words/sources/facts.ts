import type { Table } from "../../base/objects.ts";
import type { Run } from "../../read/run.ts";
import { headerText } from "../../wire/header-text.ts";
import { urlOf } from "./query.ts";
import { headerOf, requestOf } from "./request.ts";
import type { Source } from "./source.ts";

/** An IP address without a port, brackets, or the prefix that maps IPv4 into IPv6. */
export function bareAddress(address: string): string {
  return address.replace(/^\[(.*)\](?::[\w.-]+)?$|^([\d.]+):[\w.-]+$/, "$1$2").replace(/^::ffff:(?=\d+\.)/i, "");
}

function clientIp(run: Run): string | undefined {
  const { remoteAddr } = run.context;
  const peer = remoteAddr && bareAddress(remoteAddr);
  return run.config?.clientIp ? run.config.clientIp(requestOf(run).headers, peer) : peer;
}

function version({ context }: Run, part: 1 | 2): string | undefined {
  const match = /^HTTP\/(\d+)(?:\.(\d+))?$/i.exec(context.protocol ?? "");
  return match ? (match[part] ?? "0") : undefined;
}

function textOf(header: string): (run: Run) => unknown {
  return (run) => {
    const value = headerOf(run, header);
    return value && headerText(value);
  };
}

const FACTS: Table<(run: Run) => unknown> = {
  ClientIp: clientIp,
  ContentType: (run) => headerOf(run, "content-type"),
  Referer: textOf("referer"),
  UserAgent: textOf("user-agent"),
  Method: (run) => requestOf(run).method,
  Url: (run) => urlOf(requestOf(run)),
  Proto: (run) => run.context.protocol,
  Host: (run) => new URL(requestOf(run).url).host,
  RemoteAddr: (run) => run.context.remoteAddr,
  RequestURI: (run) => urlOf(requestOf(run)).replace(/^[^/]*\/\/[^/]*/, ""),
  ProtoMajor: (run) => version(run, 1),
  ProtoMinor: (run) => version(run, 2),
  ContentLength: (run) => headerOf(run, "content-length"),
};

export const REQUEST_FACTS: Source = {
  named: true,
  names: Object.keys(FACTS),
  type: (name) => (/^ProtoM|Length/.test(name as string) ? "uint" : undefined),
  locate: (name) => FACTS[name as string] as (run: Run) => unknown,
};
