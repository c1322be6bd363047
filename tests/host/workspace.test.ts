import { describeInBrowser, eventually, openApp, type TestApp } from ".";
import { probe } from "./probe";

const PLUGIN = probe(`
  const { app } = this;
  this.registerView("side", (leaf) => new (class extends obsidian.ItemView {
    getViewType() { return "side"; }
    getDisplayText() { return "Side"; }
    async onOpen() { this.contentEl.createEl("button", { text: "Inside" }); }
  })(leaf));
  this.addCommand({ id: "side", name: "Show side", callback: () => app.workspace.ensureSideLeaf("side", "right", { active: true }) });
  this.addCommand({ id: "sign", name: "Sign", editorCallback: (editor) => editor.replaceSelection("signed ") });
  for (const word of ["first", "second"]) {
    this.registerEditorSuggest(new (class extends obsidian.EditorSuggest {
      onTrigger(end, editor) { return editor.getLine(end.line).endsWith("@") ? { start: end, end, query: "" } : null; }
      getSuggestions() { return [word]; }
      renderSuggestion(text, el) { el.setText(text); }
      selectSuggestion(text) { this.context.editor.replaceSelection(text); }
    })(app));
  }
  this.registerMarkdownCodeBlockProcessor("shout", (source, el) => el.setText(source.toUpperCase()));
  this.registerMarkdownPostProcessor((el, context) => { el.dataset.line = context.getSectionInfo(el)?.lineStart; });
  this.registerEvent(app.workspace.on("file-menu", (menu, file) => {
    menu.addItem((item) => item.setTitle("Name it").onClick(() => new obsidian.Notice(file.name)));
  }));
  this.registerObsidianProtocolHandler("probe", (parameters) => log.push(parameters));

  this.settings = { on: false, word: "" };
  const validate = (word) => (word.includes(" ") ? "One word, please." : undefined);
  const word = { name: "Word", visible: () => this.settings.on, control: { type: "text", key: "word", validate } };
  const items = [{ name: "On", control: { type: "toggle", key: "on" } }, word];
  this.addSettingTab(new (class extends obsidian.PluginSettingTab {
    getSettingDefinitions() { return [{ type: "page", name: "More", items: [{ type: "group", heading: "All", items }] }]; }
  })(app, this));
`);

describeInBrowser("the host's workspace", () => {
  let app: TestApp;

  beforeAll(async () => {
    const files = {
      "empty.md": "",
      "typed.md": "",
      "saved.md": "",
      "blocks.md": "---\na: 1\n---\nText\n\n```shout\nhello\n```\n",
    };
    app = await openApp({ files, mainJs: PLUGIN });
  });

  test.each([
    'registerExtensions(["pdf"], "side")',
    'registerView("side", () => null)',
    'registerMarkdownCodeBlockProcessor("shout", () => {})',
    'addCommand({ id: "sign", name: "Again" })',
  ])("refuses %s, which is taken", async (call) => {
    await expect(app.page.evaluate(`host.plugin.${call}`)).rejects.toThrow("Attempting to register an existing");
  });

  test("runs an editor command from the palette, and offers it only while a note is being edited", async () => {
    await app.openFile("empty.md");
    await app.page.keyboard.press("ControlOrMeta+p");
    await app.page.keyboard.type("sign\n");
    expect(await app.editorText()).toBe("signed ");
    await app.openFile("empty.md", { mode: "reading" });
    expect(await app.commands()).toEqual(["Show side"]);
  });

  test("lets the first suggester win", async () => {
    await app.openFile("typed.md");
    await app.page.keyboard.type("@");
    await app.page.locator(".suggestion-item").waitFor();
    expect(await app.page.locator(".suggestion-item").allTextContents()).toEqual(["first"]);
    await app.page.keyboard.press("Enter");
    expect(await app.editorText()).toBe("@first");
  });

  test("saves an edit only after a delay, and shows another program's", async () => {
    await app.openFile("saved.md");
    const atOnce = await app.page.evaluate(() => {
      window.app.workspace.activeEditor!.editor.setValue("mine");
      return window.app.vault.adapter.read("saved.md");
    });
    expect(atOnce).toBe("");
    await eventually(() => expect(app.folder.read("saved.md")).toBe("mine"));
    app.folder.write("saved.md", "theirs");
    await eventually(async () => expect(await app.editorText()).toBe("theirs"));
  });

  test("runs code block processors in Live Preview and reading view, and post-processors in reading view", async () => {
    await app.openFile("blocks.md");
    expect(await app.page.locator(".cm-content .block-language-shout").textContent()).toBe("HELLO");
    expect(await app.page.locator("[data-line]").count()).toBe(0);
    await app.openFile("blocks.md", { mode: "reading" });
    expect(await app.page.locator('[data-line="3"]').textContent()).toBe("Text");
    expect(await app.page.locator('[data-line="5"]').textContent()).toBe("HELLO");
  });

  test("shows the plugin's items in a file's menu", async () => {
    await app.fileMenu("blocks.md");
    expect(await app.menuItems()).toEqual(["Name it", "Delete"]);
    await app.chooseMenuItem("Name it");
    expect(await app.notices()).toEqual(["blocks.md"]);
  });

  test("decodes an obsidian:// address", async () => {
    await app.openUri("obsidian://probe?text=a%20b+c&flag");
    expect(await app.page.evaluate(() => log)).toEqual([{ action: "probe", text: "a b+c", flag: "true" }]);
  });

  test("draws declared settings, and stores only what is valid", async () => {
    const stored = () => JSON.parse(app.folder.read(".obsidian/plugins/clipbib/data.json"));
    await app.openSettings("More");
    expect(await app.setting("Word").isVisible()).toBe(false);
    await app.setting("On").locator("input").check();
    await app.setting("Word").locator("input").fill("one");
    await app.setting("Word").locator("input").fill("one two");
    await app.setting("Word").getByText("One word, please.").waitFor();
    await eventually(() => expect(stored()).toEqual({ on: true, word: "one" }));
    await app.page.keyboard.press("Escape");
  });

  test("gives a side view 300 px, and defers it after a restart if it is out of sight", async () => {
    const isDeferred = () => app.page.evaluate(() => window.app.workspace.getLeavesOfType("side")[0]!.isDeferred);
    await app.runCommand("Show side");
    expect((await app.page.locator('.workspace-leaf-content[data-type="side"]').boundingBox())?.width).toBe(300);
    await app.runCommand("Toggle right sidebar");
    await app.restart();
    expect(await isDeferred()).toBe(true);
    await app.runCommand("Show side");
    await app.page.getByText("Inside").waitFor();
    expect(await isDeferred()).toBe(false);
  });

  test("takes back what the plugin registered when it unloads, and restores its view when it loads", async () => {
    await app.runCommand("Show side");
    await app.unloadPlugin();
    expect(await app.commands()).toEqual([]);
    expect(await app.page.getByText("Inside").count()).toBe(0);
    await app.loadPlugin();
    await app.page.getByText("Inside").waitFor();
  });
});
