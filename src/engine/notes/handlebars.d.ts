/// <reference types="handlebars" />

// The parser alone, without the compiler that turns templates into code.
declare module "handlebars/dist/cjs/handlebars/compiler/base.js" {
  export function parse(template: string): hbs.AST.Program;
}
