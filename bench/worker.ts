// Gives each request to the contender that its headers name. The caller does the timing.
import { WORKER_RACES } from "./worker-races.ts";

export default {
  async fetch(request: Request): Promise<Response> {
    const [race, name, repeats] = request.headers.get("x-contender").split(",");
    const contender = WORKER_RACES[race].contenders[name];
    for (let done = 1; done < Number(repeats); done++) await contender(request);
    return contender(request);
  },
};
