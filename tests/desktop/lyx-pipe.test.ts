import { citeInLyx } from "../../src/desktop/lyx-pipe";
import { tempFolder } from "../support/folder";
import { namedPipe } from "../support/pipe";

describe("the LyX pipe", () => {
  test("takes a command while LyX listens, and is not waited for otherwise", async () => {
    const folder = tempFolder();
    expect(await citeInLyx(folder.path("lyxpipe"), ["a"])).toBe(false);
    expect(folder.files()).toEqual([]);
    const pipe = namedPipe(folder.path("lyxpipe.in"));
    expect(await citeInLyx(folder.path("lyxpipe"), ["a"])).toBe(false);
    const heard = pipe.listen();
    expect(await citeInLyx(folder.path("lyxpipe.in"), ["a", "b:c"])).toBe(true);
    expect(heard()).toBe("LYXCMD:clipbib:citation-insert:a,b:c\n");
  });

  test("an ordinary file, and a key with a line break, are refused", async () => {
    const folder = tempFolder({ "paper.in": "mine" });
    await expect(citeInLyx(folder.path("paper"), ["a"])).rejects.toThrow(/paper.in: this is not a pipe/);
    await expect(citeInLyx(folder.path("paper"), ["a\nb"])).rejects.toThrow(/cannot take the key/);
    expect(folder.read("paper.in")).toBe("mine");
  });
});
