import { catalog, pageOf } from '../../catalog/index.js';
import { nearest, unlessUserError, UserError, type Project } from '../../engine/index.js';
import { describeLayer, explainPath, type LayerExplanation, type PathExplanation } from './path.js';

export interface PageExplanation {
  schemaVersion: 1;
  kind: 'rule' | 'preset';
  id: string;
  /** The rule's level in this project; null for a preset, or when the config cannot be read. */
  level: 'error' | 'warning' | 'off' | null;
  /** Markdown. */
  page: string;
}

export type Explanation =
  | PathExplanation
  | PageExplanation
  | { schemaVersion: 1; kind: 'layer'; layer: LayerExplanation; files: string[]; docs: string[] };

/** Findings that no rule makes, and that therefore cannot be switched off. */
const OTHER_FINDINGS = new Map(
  Object.entries({
    'unchecked-file':
      'A file that could not be read (an error), or could not be parsed, so that only its imports were checked (a warning).',
    config:
      'A part of the config that matches nothing, an unused or expired exception, or a faulty tsconfig or package.json.',
    'stale-baseline': 'Entries of the baseline whose violations are gone. `harness-verify baseline` drops them.',
    'no-loosening':
      'A change that loosens the config or grows the baseline. A person must make it. See docs/agents.md.',
    'feature-list': 'A feature that was set to passing by hand, removed or reworded. See docs/surfaces.md.',
    action: 'A planned action that cannot be carried out, such as one outside the project. See docs/actions.md.',
    plan: 'A plan that lacks a part, collides with another, or does not name a change. See docs/actions.md.',
  }),
);

function rulePage(project: Project | undefined, id: string): PageExplanation | undefined {
  const rule = project?.config.knownRules.get(id) ?? catalog.rules.find((each) => each.id === id);
  const about = rule ? `${rule.description}\n\n## Why\n\n${rule.why}` : OTHER_FINDINGS.get(id);
  if (!about) return undefined;
  const level = project && rule ? (project.config.rules.get(id)?.severity ?? 'off') : null;
  return { schemaVersion: 1, kind: 'rule', id, level, page: pageOf('rules', id) ?? `# ${id}\n\n${about}\n` };
}

/** Explains a rule, a preset, a layer or a path. "./name" is always a path. */
export function explain(open: () => Project, subject: string, cwd?: string): Explanation {
  // A built-in page can be read even while the config is broken, which is when it is needed.
  const opened = unlessUserError(open);
  const id = subject.replace(/^harness\//, '');
  const layer = opened?.layout.layerNamed(subject);
  const isPath = opened?.view.kind(subject) !== undefined;
  const isOwnName = (layer !== undefined || isPath) && OTHER_FINDINGS.has(id);
  const rule = isOwnName ? undefined : rulePage(opened, id);
  if (rule) return rule;
  const preset = layer || isPath ? undefined : pageOf('presets', subject);
  if (preset) return { schemaVersion: 1, kind: 'preset', id, level: null, page: preset };
  const project = opened ?? open();
  if (layer && !isPath) {
    return {
      schemaVersion: 1,
      kind: 'layer',
      layer: describeLayer(project, layer),
      files: layer.files,
      docs: layer.docs ?? [],
    };
  }
  const explained = explainPath(project, subject, cwd);
  if (explained.exists || explained.layer || /[./\\]/.test(subject)) return explained;
  const { knownRules, layers } = project.config;
  const meant = nearest(subject, [
    ...knownRules.keys(),
    ...layers.map(({ name }) => name),
    ...catalog.presets.map((each) => each.id),
  ]);
  throw new UserError(
    `"${subject}" is no rule, layer, preset or path.${meant === undefined ? '' : ` Did you mean "${meant}"?`}`,
  );
}
