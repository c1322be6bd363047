import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { describeInBrowser, eventually, openApp, type TestApp } from ".";
import { makePdf } from "../support/pdf";
import { probe } from "./probe";
import { isLoopback } from "./server/request";

test("only http on loopback counts as reachable", () => {
  const reachable = (url: string) => isLoopback(new URL(url));
  expect(["http://127.0.0.1:1/", "http://localhost/", "https://[::1]/"].map(reachable)).toEqual([true, true, true]);
  expect(["https://a.invalid/", "http://127.0.0.1.invalid/", "ftp://localhost/"].filter(reachable)).toEqual([]);
});

describeInBrowser("the host on the desktop", () => {
  let app: TestApp;
  const run = (body: string) => app.page.evaluate(`(async (obsidian) => { ${body} })(host.obsidian)`);

  beforeAll(async () => {
    app = await openApp({ files: { "a.txt": "abcdef", "two.pdf": await makePdf(["one", "two"]) }, mainJs: probe() });
  });

  test("answers nobody who lacks its address", async () => {
    const { origin } = new URL(app.page.url());
    expect((await fetch(`${app.page.url()}resource?path=a.txt`)).status).toBe(200);
    expect((await fetch(`${origin}/resource?path=a.txt`)).status).toBe(404);
    expect((await fetch(`${origin}/call`, { method: "POST" })).status).toBe(404);
  });

  test("has Node's files, with their kinds, handles and error codes", async () => {
    const results = await run(`
      const fs = require("node:fs/promises");
      const root = app.vault.adapter.getBasePath();
      const handle = await fs.open(root + "/a.txt");
      const { buffer } = await handle.read(new Uint8Array(2), 0, 2, 3);
      await handle.close();
      const items = await fs.readdir(root, { withFileTypes: true });
      return [
        new TextDecoder().decode(buffer),
        items.filter((item) => item.isDirectory()).map((item) => item.name),
        (await fs.stat(root + "/a.txt")).size,
        await fs.writeFile(root + "/a.txt", "", { flag: "wx" }).catch((error) => error.code),
      ];`);
    expect(results).toEqual(["de", [".obsidian"], 6, "EEXIST"]);
  });

  test("streams to and from a real program, kills it, and knows whether it lives", async () => {
    const results = await run(`
      const { kill } = require("node:process");
      const child = require("node:child_process").spawn(${JSON.stringify(process.execPath)}, ["-e", "process.stdin.pipe(process.stdout)"]);
      child.stdin.write("echo");
      const echo = await new Promise((resolve) => child.stdout.setEncoding("utf8").once("data", resolve));
      const alive = kill(child.pid, 0);
      child.kill("SIGKILL");
      const end = await new Promise((resolve) => child.on("close", (...end) => resolve(end)));
      try { kill(child.pid, 0); } catch (error) { return [echo, alive, end, error.code]; }`);
    expect(results).toEqual(["echo", true, [null, "SIGKILL"], "ESRCH"]);
  });

  test("requestUrl follows redirects, and rejects an error status unless told not to", async () => {
    const server = createServer((request, response) => {
      if (request.url === "/moved") response.writeHead(302, { location: "/here" }).end();
      else response.writeHead(request.url === "/here" ? 200 : 404).end(JSON.stringify(request.headers.accept));
    });
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    const base = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    try {
      const results = await run(`return [
        await obsidian.requestUrl({ url: "${base}/moved", headers: { accept: "text/x-bibtex" } }).json,
        await obsidian.requestUrl("${base}/gone").catch((error) => error.message),
        (await obsidian.requestUrl({ url: "${base}/gone", throw: false })).status,
      ]`);
      expect(results).toEqual(["text/x-bibtex", "Request failed, status 404", 404]);
      expect(app.requests).toEqual([`${base}/moved`, `${base}/gone`, `${base}/gone`]);
    } finally {
      server.close();
      server.closeAllConnections();
    }
  });

  test("records what would open outside the app, and stays where it is", async () => {
    await run(`window.open("http://localhost/a"); await require("electron").shell.openPath("/b.djvu");
      document.body.createEl("a", { href: "http://localhost/c" }).click();`);
    expect(await app.opened()).toEqual(["http://localhost/a", "/b.djvu", "http://localhost/c"]);
    expect(app.page.context().pages()).toHaveLength(1);
  });

  test("gives Electron's clipboard what was last copied", async () => {
    await app.setClipboard("copied");
    expect(await run(`return require("electron").clipboard.readText()`)).toBe("copied");
  });

  test("reports uncaught errors and unknown icons", async () => {
    await run(`obsidian.setIcon(createDiv(), "no-such-icon"); Promise.reject(new Error("nobody caught this"));`);
    const errors: string[] = [];
    await eventually(() => {
      errors.push(...app.takeErrors());
      expect(errors).toEqual([expect.stringContaining("no-such-icon"), expect.stringContaining("nobody caught this")]);
    });
  });

  test("opens a PDF at the page of a link", async () => {
    await run(`await app.workspace.openLinkText("two.pdf#page=2", "")`);
    await app.page.locator('.pdf-viewer[data-page="2"] canvas').waitFor();
    expect(await app.activeFile()).toBe("two.pdf");
  });

  test("renders maths only once MathJax is loaded, and lets a macro outlive its formula", async () => {
    await expect(run(`obsidian.renderMath("x", false)`)).rejects.toThrow("MathJax is not defined");
    const letters = await run(String.raw`await obsidian.loadMathJax();
      obsidian.renderMath("\\newcommand{\\three}{abc}", false);
      return obsidian.renderMath("\\three", false).findAll("mjx-mi").length;`);
    expect(letters).toBe(3);
  });

  test("drops files only on an element that takes them", async () => {
    await run(`window.zone = document.body.createDiv("zone");
      zone.ondrop = async (event) => log.push(await event.dataTransfer.files[0].text());`);
    const drop = () => app.dropFiles(app.page.locator(".zone"), { "a.ris": "TY  - JOUR" });
    await expect(drop()).rejects.toThrow("takes no drop");
    await run(`zone.ondragover = (event) => event.preventDefault();`);
    await drop();
    await eventually(async () => expect(await app.page.evaluate(() => log)).toEqual(["TY  - JOUR"]));
  });
});

describeInBrowser("the host as a phone", () => {
  test("has no Node, no status bar and no path on disk", async () => {
    const app = await openApp({
      phone: true,
      mainJs: probe(`
        try { require("node:os"); } catch (error) { log.push(error.message); }
        log.push(obsidian.Platform.isDesktopApp, this.app.vault.adapter instanceof obsidian.FileSystemAdapter);
        log.push(this.addStatusBarItem().isConnected, typeof Buffer, innerWidth, navigator.maxTouchPoints > 0);`),
    });
    const expected = ["Cannot find module 'node:os'", false, false, false, "undefined", 390, true];
    expect(await app.page.evaluate(() => log)).toEqual(expected);
  });
});
