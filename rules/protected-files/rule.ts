import { defineRule, GlobSet } from '../../packages/engine/index.js';

export const rule = defineRule({
  id: 'protected-files',
  description: 'A planned or staged change to a `protected` path.',
  why: 'The config reserves this path for changes that a person makes.',
  onByDefault: true,
  *checkChange({ project }, { before, after, paths }) {
    // A change cannot lift the protection and use that in one step.
    const sets = [before, after].map(({ config }) => new GlobSet(config.protected));
    for (const file of paths) {
      if (!sets.some((set) => set.matches(file))) continue;
      const verb =
        before.view.kind(file) === undefined ? 'created' : after.view.kind(file) === undefined ? 'deleted' : 'modified';
      yield {
        file,
        message: `${file} is protected and may not be ${verb}`,
        origin: project.config.origins.protected,
        fallback: `Leave ${file} as it is. Describe the change that it needs, and ask a person to make it.`,
      };
    }
  },
});
