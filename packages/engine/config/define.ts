import type { ConfigInput, Rule } from '../model.js';

/** Gives a JavaScript or TypeScript config its types. */
export function defineConfig(config: ConfigInput): ConfigInput {
  return config;
}

export function defineRule<Options = Record<string, never>>(rule: Rule<Options>): Rule<Options> {
  return rule;
}
