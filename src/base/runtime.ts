export const IS_WORKERD: boolean = globalThis.navigator?.userAgent === "Cloudflare-Workers";
export const IS_DENO: boolean = "Deno" in globalThis;
