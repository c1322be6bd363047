import { serve } from "../host/worker-side";
import { BrowserStore } from "../search/browser-store";
import { KeywordCalls } from "./keyword-calls";

serve(new KeywordCalls(new BrowserStore(self.name), new BrowserStore(`${self.name}-keywords`)));
