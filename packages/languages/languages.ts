import { Languages, type Language } from '../engine/index.js';
import { go } from './go/language.js';
import { javascript } from './javascript/language.js';
import type { Resolver } from './javascript/resolve/resolver.js';
import type { Syntax } from './javascript/syntax/syntax.js';
import { php } from './php/language.js';
import { python } from './python/language.js';

declare module '../engine/index.js' {
  interface ScriptTypes {
    syntax: Syntax;
    resolver: Resolver;
  }
}

/** Every language whose imports are read. */
export const languages: Languages<Language> = new Languages<Language>(javascript, [go, python, php]);
