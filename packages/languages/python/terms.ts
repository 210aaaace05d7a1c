import type { LanguageTerms } from '../../engine/index.js';

export const pythonTerms: LanguageTerms = {
  unit: 'module',
  invert: ({ specifier, typeOnly }, provider) =>
    typeOnly
      ? `Describe what this module needs of "${specifier}" in a typing.Protocol of its own, and annotate with that.`
      : `Take what is needed from "${specifier}" as a parameter, typed by a typing.Protocol of this module, and have the code that wires both pass it in from ${provider}. A plain class or constant that both need belongs in a module that both may import.`,
  cut: ({ specifier }) =>
    `Move what both modules need into a third. If only annotations use "${specifier}", import it under \`if TYPE_CHECKING:\` and quote those annotations.`,
  logging: 'logging.getLogger(__name__)',
};
