import type { AnyRule } from '../check/rule.js';
import type { ConfigInput } from './schema.js';

export interface Preset {
  id: string;
  description: string;
  config: ConfigInput;
  /** For a layout: groups of paths. It is assumed for a project with no config that has a path of every group. */
  recognisedBy?: readonly (readonly string[])[];
}

/** What front ends hand to the engine, which knows no rule or preset itself. */
export interface Catalog {
  rules: readonly AnyRule[];
  presets: readonly Preset[];
  /** The id of the layout that is assumed when none is recognised. */
  defaultLayout: string;
}
