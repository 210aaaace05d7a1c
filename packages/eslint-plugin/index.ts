import type { Linter, Rule } from 'eslint';
import { configuredProjectAt } from '../catalog/index.js';
import { once, VERSION } from '../engine/index.js';
import { NAMESPACE, recommendedConfig, standaloneConfig } from './configs.js';
import { addPrinciples, rules } from './rules.js';

export interface HarnessPlugin {
  readonly meta: { name: string; version: string; namespace: string };
  readonly rules: Record<string, Rule.RuleModule>;
  readonly configs: {
    /** Every rule, as the project's config has it, for the files and parsers that the ESLint config sets up. */
    readonly recommended: Linter.Config;
    /** The same for an ESLint that runs no other rule: it takes every source file, and needs no parser. */
    readonly standalone: Linter.Config;
  };
}

// A config that lists rules by hand, as oxlint's must, may name a principle.
const addOwnPrinciples = once(() => addPrinciples(configuredProjectAt(process.cwd())));

const plugin: HarnessPlugin = {
  // oxlint takes the rules' prefix from the name.
  meta: { name: NAMESPACE, version: VERSION, namespace: NAMESPACE },
  get rules() {
    addOwnPrinciples();
    return rules;
  },
  configs: {
    get recommended() {
      return recommendedConfig(plugin);
    },
    get standalone() {
      return standaloneConfig(plugin);
    },
  },
};

export default plugin;

// `require()` gives a CommonJS config the named exports.
export const { meta, configs } = plugin;
export { rules };
