import { setTimeout as sleep } from "node:timers/promises";
import { indexDocuments } from "../../../src/engine/search/indexing";
import { testEngine } from "../../support/engine";
import { makePdf, openPdf } from "../../support/pdf";
import { indexOf } from "./memory-store";

const never = () => new Promise<never>(() => undefined);

test("a PDF that stalls pdf.js is given up with a reason, and the rest are read", async () => {
  const files = { "stalls.pdf": `%PDF-1.4 stalls`, "good.pdf": await makePdf(["Some text."]) };
  let stalled = false;
  const engine = await testEngine({
    files,
    host: {
      programs: undefined,
      openPdf: async (content) => {
        if (content.length > 100) return openPdf(content);
        const getPage = () => ((stalled = true), never());
        return { numPages: 1, getPage, getMetadata: never, destroy: async () => void (stalled = false) };
      },
      // Time runs out at once for the file that stalls, and never for the other.
      sleep: (ms, signal) => sleep(stalled ? 0 : ms, undefined, { signal }).catch(() => undefined),
    },
  });
  const { index, writer } = await indexOf({});
  await indexDocuments(engine, writer, Object.keys(files).map((path) => [path, "1"]), { storeEveryMs: Infinity });
  expect(index.documents.get("stalls.pdf")!.record.failure!.reason).toBe("reading it stalled for more than 30 s");
  expect(index.documents.get("good.pdf")!.pages()).toEqual(["Some text. "]);
});

test("a pause keeps what has been read, and does not count the file in hand as unreadable", async () => {
  const paused = new AbortController();
  const files = { "a.txt": "First.", "b.pdf": "%PDF-1.4", "c.txt": "Last." };
  const engine = await testEngine({ files, host: { programs: undefined, openPdf: () => (paused.abort(), never()) } });
  const { index, writer } = await indexOf({});
  const options = { storeEveryMs: Infinity, signal: paused.signal };
  await indexDocuments(engine, writer, Object.keys(files).map((path) => [path, "1"]), options);
  expect([...index.documents.keys()]).toEqual(["a.txt"]);
});
