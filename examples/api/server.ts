import { serve } from "@hono/node-server";
import { app } from "./app.ts";

serve(
  { fetch: app.fetch, hostname: "127.0.0.1", port: Number(process.env.PORT ?? 3000) },
  ({ port }) => {
    const url = `http://127.0.0.1:${port}`;
    console.log(`Listening on ${url}, with a page there, docs at ${url}/docs and a form at ${url}/booking. Try:

curl -i '${url}/books?q=m&order-by=title%23desc'
curl '${url}/teams/7/users' --json '{"email":"Ada@Example.com","born":"1990-12-10","phones":[]}'
curl '${url}/teams/7/users' -d 'email=ada@example.com&born=1990-12-10&phones[0].label=home&phones[0].number=0123'
curl '${url}/sessions' -d 'name=admin&password=example'
curl -X PATCH '${url}/tasks/1' --json '{"done":true,"due":null}'
curl '${url}/teams/x/users?role=root' -d 'email=ada&born=1990-02-30'`);
  },
);
