import { once, stemOf, type Layer, type NamingStyle } from '../../engine/index.js';
import { wordsOf } from '../code/names.js';

// Scripts without letter case (\p{Lo}) fit every style.
const patterns = once((): Record<NamingStyle, RegExp> => ({
  'kebab-case': /^[\p{Ll}\p{Lo}\p{M}\d]+(?:-[\p{Ll}\p{Lo}\p{M}\d]+)*$/u,
  snake_case: /^[\p{Ll}\p{Lo}\p{M}\d]+(?:_[\p{Ll}\p{Lo}\p{M}\d]+)*$/u,
  camelCase: /^[\p{Ll}\p{Lo}\d][\p{L}\p{M}\d]*$/u,
  PascalCase: /^[\p{Lu}\p{Lo}\d][\p{L}\p{M}\d]*$/u,
}));

export function followsStyle(name: string, style: NamingStyle): boolean {
  return patterns()[style].test(name);
}

export function inStyle(name: string, style: NamingStyle): string {
  const words = wordsOf(name);
  if (style === 'kebab-case' || style === 'snake_case') return words.join(style === 'kebab-case' ? '-' : '_');
  return words
    .map((word, at) => (at === 0 && style === 'camelCase' ? word : word.charAt(0).toUpperCase() + word.slice(1)))
    .join('');
}

/** Names that a language or a file-based router dictates: index, __init__, [id], +page, $slug, _app, (group). */
const DICTATED = /^(?:index$|[_.+$[(@])/;

/** A file name as a layer's `naming` wants it. One that already fits is returned as it is. */
export function nameForLayer(layer: Layer, name: string): string {
  const stem = stemOf(name);
  const [preferred] = layer.naming ?? [];
  return preferred && breaksNaming(layer, name) ? inStyle(stem, preferred) + name.slice(stem.length) : name;
}

export function breaksNaming({ naming = [] }: Layer, name: string): boolean {
  const stem = stemOf(name);
  return naming.length > 0 && !DICTATED.test(stem) && !naming.some((style) => followsStyle(stem, style));
}
