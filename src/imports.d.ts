// Import suffixes that scripts/build.mjs provides.

declare module "*?worker" {
  const bundledCode: string;
  export default bundledCode;
}

declare module "*?text" {
  const text: string;
  export default text;
}
