/** A main.js whose `onload` is `body`, which sees the module as `obsidian`. `members` adds to the plugin's class. */
export function probe(body = "", members = ""): string {
  return `const obsidian = require("obsidian");
    window.log = [];
    module.exports = class extends obsidian.Plugin { async onload() { ${body} } ${members} };`;
}

declare global {
  /** In the page: where a probe writes down what it sees. */
  const log: unknown[];
}
