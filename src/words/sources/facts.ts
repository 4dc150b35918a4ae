import { headerOf, peerAddress, withoutIpv6Prefix } from "../../base/request.ts";
import type { RequestScope, SourceRow } from "../../model/entry.ts";
import type { Table } from "../../model/rows.ts";
import { headerText } from "../../wire/header-text.ts";
import { TEXT_INPUT } from "../../wire/input/text.ts";
import { urlOf } from "./query.ts";

type Fact = (scope: RequestScope) => unknown;

/** An IP address without a port, brackets, or the prefix that maps IPv4 into IPv6. */
export function bareAddress(address: string): string {
  return withoutIpv6Prefix(address.replace(/^\[(.*)\](?::[\w.-]+)?$|^([\d.]+):[\w.-]+$/, "$1$2"));
}

function version({ host }: RequestScope, part: 1 | 2): string | undefined {
  const match = /^HTTP\/(\d+)(?:\.(\d+))?$/i.exec(host.protocol ?? "");
  return match ? (match[part] ?? "0") : undefined;
}

function textOf(header: string): Fact {
  return (scope) => {
    const value = headerOf(scope, header);
    return value && headerText(value);
  };
}

function clientIp({ request, settings, host: { remoteAddr } }: RequestScope): string | undefined {
  const peer = remoteAddr && bareAddress(remoteAddr);
  return settings.findClientIp ? settings.findClientIp(request.headers, peer) : peer;
}

export function requestFacts(): SourceRow<Fact> {
  const facts: Table<Fact> = {
    ClientIp: clientIp,
    ContentType: (scope) => headerOf(scope, "content-type"),
    Referer: textOf("referer"),
    UserAgent: textOf("user-agent"),
    Method: ({ request }) => request.method,
    Url: ({ request }) => urlOf(request),
    Proto: ({ host }) => host.protocol,
    Host: ({ request }) => new URL(request.url).host,
    RemoteAddr: peerAddress,
    RequestURI: ({ request }) => urlOf(request).replace(/^[^/]*\/\/[^/]*/, ""),
    ProtoMajor: (scope) => version(scope, 1),
    ProtoMinor: (scope) => version(scope, 2),
    ContentLength: (scope) => headerOf(scope, "content-length"),
  };
  return {
    input: TEXT_INPUT,
    named: true,
    isFlat: true,
    names: Object.keys(facts),
    impliedType: (name) => (/^ProtoM|Length/.test(name as string) ? "uint" : undefined),
    prepare: (name) => facts[name as string] as Fact,
    find: (scope, { operand }) => operand(scope),
  };
}
