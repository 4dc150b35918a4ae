import { throwDescriptorError } from "../../base/descriptor-error.ts";
import type { ClientIpFinder } from "../../model/limits.ts";
import { splitHeader } from "../../wire/header-text.ts";
import { isIpv4, isIpv6 } from "../../words/rules/text.ts";
import { bareAddress } from "../../words/sources/facts.ts";
import type { BinderOptions, TrustedProxies } from "../options.ts";

/** Whether to believe the hop at an address; hop 0 is the peer. */
type Trust = (address: string | undefined, hop: number) => boolean;

/** An address as 128 bits, with IPv4 mapped into IPv6. */
function toBits(address: string): bigint | undefined {
  const v6 = isIpv4(address) ? `::ffff:${address}` : address;
  if (!isIpv6(v6)) return undefined;
  const [head = [], tail = []] = new URL(`http://[${v6}]`).hostname
    .slice(1, -1)
    .split("::")
    .map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  return BigInt(`0x${groups.map((group) => group.padStart(4, "0")).join("")}`);
}

function rangeMatcher(range: string): (bits: bigint) => boolean {
  const [, address = "", prefix] = /^([^/]*)(?:\/(\d+))?$/.exec(range) ?? [];
  const base = toBits(address);
  const width = isIpv4(address) ? 32 : 128;
  const hostBits = width - Number(prefix ?? width);
  if (base === undefined || hostBits < 0)
    throwDescriptorError(`trustProxy: "${range}" is not an IP address or a CIDR range`);
  return (bits) => (bits ^ base) >> BigInt(hostBits) === 0n;
}

function trustOf(proxies: TrustedProxies): Trust {
  if (typeof proxies === "number" && proxies >= 0) return (_, hop) => hop < proxies;
  if (!Array.isArray(proxies))
    throwDescriptorError(
      "trustProxy must be a number of proxies, or a list of addresses and CIDR ranges",
    );
  const ranges = proxies.map(rangeMatcher);
  return (address) => {
    const bits = toBits(address ?? "");
    return bits !== undefined && ranges.some((matches) => matches(bits));
  };
}

/**
 * Splits a Forwarded header (RFC 7239). It reads from the right, so that a quote which a client
 * left open cannot hide what a proxy appended.
 */
function forwardedElements(header: string): string[] {
  const elements: string[] = [];
  let end = header.length;
  let inQuotes = false;
  for (let index = end - 1; index >= -1; index--) {
    // Seen from the right, a quote inside a value has a backslash before it, and the one that opens
    // it has none.
    if (header[index] === '"' && !(inQuotes && header[index - 1] === "\\")) inQuotes = !inQuotes;
    else if (index < 0 || (header[index] === "," && !inQuotes)) {
      elements.push(header.slice(index + 1, end));
      end = index;
    }
  }
  const filled = elements.filter((element) => element.trim()).reverse();
  return filled.length ? filled : [""];
}

function forwardedFor(element: string): string {
  const pair = splitHeader(element, ";").find((candidate) => /^for=/i.test(candidate)) ?? "";
  return pair.slice(4).replace(/^"(.*)"$/, "$1");
}

/** Walks from the peer towards the client, for as long as each hop is trusted. */
function firstUntrusted(
  peer: string | undefined,
  chain: string[],
  trusts: Trust,
): string | undefined {
  let address = peer;
  for (let hop = 0; chain.length && trusts(address, hop); hop++)
    address = bareAddress((chain.pop() as string).trim());
  return address && (isIpv4(address) || isIpv6(address)) ? address : undefined;
}

export function clientIpFinder(option: NonNullable<BinderOptions["trustProxy"]>): ClientIpFinder {
  const { proxies, header } =
    typeof option === "object" && "proxies" in option
      ? option
      : { proxies: option, header: undefined };
  const trusts = trustOf(proxies);
  const names = header ? [header.toLowerCase()] : ["forwarded", "x-forwarded-for"];
  return (headers, peer) => {
    const answers = names.flatMap((name) => {
      const value = headers.get(name);
      if (value === null) return [];
      const chain =
        name === "forwarded" ? forwardedElements(value).map(forwardedFor) : value.split(",");
      return [firstUntrusted(peer, chain, trusts)];
    });
    // Most proxies write one of the two headers and pass the other on as the client wrote it.
    const agree = answers.every((answer) => toBits(answer ?? "") === toBits(answers[0] ?? ""));
    return answers.length ? (agree ? answers[0] : undefined) : peer;
  };
}
