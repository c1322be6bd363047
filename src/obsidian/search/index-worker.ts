import { LIMITS } from "../../engine/limits";
import { runawayPattern, type Watch } from "../../engine/search/watch";
import { limitTime, serve } from "../host/worker-side";
import { BrowserStore } from "./browser-store";
import { IndexCalls } from "./index-calls";

const watch: Watch = (task) => {
  limitTime(LIMITS.regexMs, runawayPattern().message);
  task();
};

serve(new IndexCalls(new BrowserStore(self.name), watch));
