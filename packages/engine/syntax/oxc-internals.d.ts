declare module 'oxc-parser/src-js/generated/visit/keys.js' {
  const keys: Record<string, string[]>;
  export default keys;
}

declare module 'oxc-parser/src-js/wrap.js' {
  export function jsonParseAst(json: string): import('oxc-parser').Program;
}
