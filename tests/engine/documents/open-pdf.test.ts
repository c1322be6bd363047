import { withPdf } from "../../../src/engine/documents/open-pdf";
import { readPageText } from "../../../src/engine/documents/page-text";
import { makeLockedPdf, makePaper, makePdf, openPdf } from "../../support/pdf";

const firstPage = (content: Uint8Array) => withPdf({ openPdf }, content, (pdf) => readPageText(pdf, 1));

test("reads a page and leaves the bytes intact", async () => {
  const content = await makePdf(["One line\nand another", "Second page"]);
  const { length } = content;
  expect(await firstPage(content)).toBe("One line\nand another");
  expect(content).toHaveLength(length);
});

test.each([
  ["the file is empty", async () => new Uint8Array()],
  ["a web page", async () => Buffer.from("\ufeff\n<!DOCTYPE html><html><title>Sign in</title>")],
  ["not a PDF", async () => Buffer.from("Access denied")],
  ["locked with a password", makeLockedPdf],
  ["damaged or incomplete", async () => (await makePaper()).subarray(0, 300)],
  ["over the limit of 500 MB", async () => new Uint8Array(500_000_001)],
])("refuses with the cause: %s", async (cause, make) => {
  await expect(firstPage(await make())).rejects.toThrow(cause);
});
