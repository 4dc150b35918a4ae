export const IS_WORKERD: boolean = globalThis.navigator?.userAgent === "Cloudflare-Workers";
export const IS_BUN: boolean = "Bun" in globalThis;
export const IS_DENO: boolean = "Deno" in globalThis;
