import "./dom";
import { App } from "./app";
import { config } from "./bridge";
import { Control } from "./control";
import { opened } from "./desktop/modules";
import { requireModule } from "./require";

window.open = (url) => {
  opened.push(String(url));
  return null;
};

// No link takes the page anywhere. One that leads out of the app is recorded.
window.addEventListener("click", (event) => {
  const href = event.target instanceof Element && event.target.closest("a[href]:not([download])")?.getAttribute("href");
  if (!href || event.defaultPrevented) return;
  event.preventDefault();
  if (/^[a-z][\w+.-]*:/i.test(href)) opened.push(href);
});

if (!config.phone) Object.assign(window, { require: requireModule });
window.app = new App();
window.host = new Control(window.app);
