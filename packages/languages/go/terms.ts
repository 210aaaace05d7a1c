import type { LanguageTerms } from '../../engine/index.js';

export const goTerms: LanguageTerms = {
  unit: 'package',
  invert: ({ specifier }, provider) =>
    `Declare an interface in this package with the methods that it needs from "${specifier}", and have the code that wires both pass in the value from ${provider}. A type or constant that both need belongs in a package that both may import.`,
  cut: ({ specifier }) =>
    `Go does not compile a cycle. Move what both packages need into a third, or replace the use of "${specifier}" here with an interface that it satisfies.`,
  declare: ({ specifier }) => `Correct the path, or run \`go get ${specifier}\` so that go.mod requires its module.`,
  logging: 'log/slog',
};
