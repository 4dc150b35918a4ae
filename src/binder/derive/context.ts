import { paramsOf, peerAddress, usersRequest } from "../../base/request.ts";
import type { RequestScope } from "../../model/entry.ts";
import type { Dependencies } from "./dependencies.ts";
import type { RequestMemo } from "./request-memo.ts";
import type { DeriveContext } from "./types.ts";

/** Every binding changes the key that holds their results, so it counts only once it is read. */
function watchedKeys({ host }: RequestScope, dependencies: Dependencies): object | undefined {
  const { keys, resultKey } = host;
  dependencies.addKeys();
  if (!keys || !resultKey) return keys;
  return Object.defineProperty({ ...keys }, resultKey, {
    enumerable: resultKey in keys,
    get() {
      dependencies.addEarlierResult();
      return Reflect.get(keys, resultKey);
    },
  });
}

/**
 * The context of a derived field's function, and of the custom binders and sources among its
 * inputs. Most take nothing from it, so its members are made on demand.
 */
export function deriveContext(
  scope: RequestScope,
  memo: RequestMemo,
  dependencies: Dependencies,
  host: unknown,
): DeriveContext {
  let url: URL | undefined;
  return {
    // What a caller added to a plain context is passed on.
    ...scope.host,
    host,
    locale: scope.host.locale,
    get request() {
      return usersRequest(scope);
    },
    get url() {
      url ??= new URL(scope.request.url);
      return url;
    },
    get params() {
      dependencies.addParams();
      return paramsOf(scope);
    },
    get keys() {
      return watchedKeys(scope, dependencies);
    },
    get remoteAddr() {
      return peerAddress(scope);
    },
    get protocol() {
      return scope.host.protocol;
    },
    get headers() {
      memo.headers ??= new Headers();
      return memo.headers;
    },
  };
}
