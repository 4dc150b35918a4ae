import { type FetchHandler, handler } from "tagbind";

interface Server {
  protocol: "http" | "https" | null;
  requestIP(request: Request): { address: string } | null;
}

export const route = handler({ id: "param[id] int" }, ({ id }) => ({ id }));
route satisfies (request: Request, server: Server) => Promise<Response>;
route satisfies FetchHandler;
