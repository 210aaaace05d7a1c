import { once } from '../collections.js';
import { extensionOf } from './paths.js';

const CODE = new Set(
  `.ts .tsx .mts .cts .js .jsx .mjs .cjs .vue .svelte .astro
  .go .py .pyi .rb .rs .java .kt .scala .swift .cs .php .ex .exs .dart .c .cc .cpp .h .hpp`.split(/\s+/),
);

/** Source code in any language, read or not. Rules that need only a path apply to it. */
export function isCode(path: string): boolean {
  return CODE.has(extensionOf(path));
}

const OTHER_LANGUAGES = `C .c .h|C++ .cc .cpp .cxx .hpp|C# .cs|Clojure .clj .cljs .cljc|CoffeeScript .coffee|Crystal .cr|Cython .pyx
|Dart .dart|Elixir .ex .exs|Elm .elm|Erlang .erl|F# .fs|Gleam .gleam|Groovy .groovy|Haskell .hs|Java .java|Julia .jl|Kotlin .kt
|Lua .lua|Nim .nim|Objective-C .m .mm|OCaml .ml|Perl .pl .pm|R .r .R|ReScript .res|Ruby .rb|Rust .rs|Scala .scala|Solidity .sol
|Swift .swift|Visual Basic .vb|Zig .zig`;

const namesByExtension = once(() => {
  const entries = OTHER_LANGUAGES.split('|').map((entry) => entry.trim().split(/ (?=\.)/));
  return new Map(entries.flatMap(([name = '', ...extensions]) => extensions.map((each) => [each, name])));
});

/** The name of a file's programming language, among those whose imports are not read. */
export function languageNameOf(path: string): string | undefined {
  return namesByExtension().get(extensionOf(path));
}
