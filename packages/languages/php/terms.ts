import type { LanguageTerms } from '../../engine/index.js';

export const phpTerms: LanguageTerms = {
  unit: 'class',
  invert: ({ specifier }, provider) =>
    `Declare an interface in this namespace for what is needed from ${specifier}, implement it in ${provider}, and take it as a constructor parameter. A value class or function that both need belongs in a namespace that both may use.`,
  cut: ({ specifier }) =>
    `Move what both files need into a third that each requires, or have composer autoload the classes of "${specifier}" and drop this require.`,
  logging: 'a Psr\\Log\\LoggerInterface',
};
