import { DEFAULT_SETTINGS, parseSettingsFile, readSettings } from "../../../src/engine/settings/settings";

test.each([
  ["a heading", 'My settings\r\r{"targetLibrary": "é\u00a0.bib"}'],
  ["no-break spaces", '\u00a0{\u00a0"targetLibrary":\u00a0"é\u00a0.bib"}'],
  ["decomposed accents", '{"targetLibrary": "e\u0301\u00a0.bib"}'],
])("a settings file with %s is read", (_, text) => {
  expect(parseSettingsFile(text, "s.json")).toEqual({ targetLibrary: "é\u00a0.bib" });
});

test("a slip is named with its line", () => {
  expect(() => parseSettingsFile('Heading\n{\n"a": 1\n"b": 2}', "s.json")).toThrow("s.json:4: this is not valid JSON");
  expect(() => parseSettingsFile("[1]", "s.json")).toThrow("s.json: settings must be a JSON object");
});

test("any key may be absent, also inside a group, and a wrong value gives the default", () => {
  const { values, problems } = readSettings({ serviceUrls: { doi: "http://127.0.0.1:1" }, doubleBraces: "yes" });
  expect(values).toEqual({
    ...DEFAULT_SETTINGS,
    serviceUrls: { ...DEFAULT_SETTINGS.serviceUrls, doi: "http://127.0.0.1:1" },
  });
  expect(problems).toEqual(["doubleBraces: it must be true or false"]);
});

test("no program can be named in the settings that travel with a vault", () => {
  expect(readSettings({ converterCommand: "x", preparserCommand: "x", writeThroughLinks: true }).values).toEqual(
    DEFAULT_SETTINGS,
  );
});
