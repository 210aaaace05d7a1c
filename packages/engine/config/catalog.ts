import type { AnyRule } from '../check/rule.js';
import type { ConfigInput } from './schema.js';

export interface Preset {
  id: string;
  description: string;
  config: ConfigInput;
  /** For a layout: groups of paths. It is assumed for a project with no config that has a path of every group. */
  recognisedBy?: readonly (readonly string[])[];
  /** Stands in for `config` when the layout is assumed only because none was recognised, unless one of these paths exists. */
  guess?: { unless: readonly string[]; config: ConfigInput };
}

/** What front ends hand to the engine, which knows no rule or preset itself. */
export interface Catalog {
  rules: readonly AnyRule[];
  presets: readonly Preset[];
  /** The id of the layout that is assumed when none is recognised. */
  defaultLayout: string;
}
