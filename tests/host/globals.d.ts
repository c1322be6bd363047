type Jest = typeof import("@jest/globals");

declare const describe: Jest["describe"];
declare const test: Jest["test"];
declare const beforeEach: Jest["beforeEach"];
declare const afterEach: Jest["afterEach"];
declare const afterAll: Jest["afterAll"];

/** Put in by server/bundle.ts. */
declare const ICON_TABLE: string;
