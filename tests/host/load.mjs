// The browser host, for scripts and benchmarks, which cannot import TypeScript.
import { build } from "esbuild";
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const bundle = new URL("../../node_modules/.cache/browser-host/driver.mjs", import.meta.url);

await build({
  stdin: {
    contents: ["driver/launch", "driver/browser", "server/server"].map((path) => `export * from "./${path}";`).join(""),
    resolveDir: here("."),
  },
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  define: { __dirname: JSON.stringify(here("server")) },
  outfile: fileURLToPath(bundle),
});
const { launch, closeBrowser, startServer } = await import(bundle.href);

export { startServer };

let open = 0;

/** Opens the built plugin on the vault in `folder`, with the options and the driver of `openApp`. Close it yourself. */
export async function launchApp(folder, options) {
  const app = await launch(folder, options);
  const closePage = app.close.bind(app);
  open++;
  app.close = async () => {
    await closePage();
    if (--open === 0) await closeBrowser();
  };
  return app;
}
