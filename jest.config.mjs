const common = {
  transform: { "\\.m?ts$": ["@swc/jest", { jsc: { parser: { syntax: "typescript" }, target: "es2022" } }] },
  setupFilesAfterEnv: ["<rootDir>/tests/support/fuzzing.ts"],
  moduleFileExtensions: ["ts", "mts", "js", "json"],
};

export default {
  testTimeout: 60_000,
  maxWorkers: "100%",
  projects: [
    { ...common, displayName: "source", testMatch: ["<rootDir>/tests/{engine,annote,desktop}/**/*.test.ts"] },
    {
      ...common,
      displayName: "built",
      testMatch: ["<rootDir>/tests/{cli,obsidian,host,project}/**/*.test.ts"],
      globalSetup: "<rootDir>/tests/support/build-first.mjs",
    },
  ],
};
