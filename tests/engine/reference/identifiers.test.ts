import { bareDoi } from "../../../src/engine/reference/identifiers";

describe("a doi field's value", () => {
  test.each([
    "10.5555/a.1",
    " doi: 10.5555/a.1 ",
    "https://doi.org/10.5555/a.1",
    "http://dx.doi.org/10.5555%2Fa.1",
    "http://doi.acm.org/10.5555/a.1",
    "doi.ieeecomputersociety.org/10.5555/a.1",
  ])("%s is read without its prefix", (value) => {
    expect(bareDoi(value)).toBe("10.5555/a.1");
  });

  test("an address that leads to no DOI stays whole", () => {
    expect(bareDoi("https://doi.example.org/about")).toBe("https://doi.example.org/about");
  });
});
