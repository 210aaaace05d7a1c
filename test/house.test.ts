import { expect, test } from 'vitest';
import { openProject } from '../packages/catalog/index.js';
import { Components } from '../packages/engine/index.js';
import { REPOSITORY } from './support/project.js';

test("the engine's files have an order, counting the imports of types too", () => {
  const project = openProject({ root: REPOSITORY, cache: false });
  const files = project.files('packages/engine').filter((file) => !project.layout.isTest(file));
  const components = new Components((file) => project.imports(file).flatMap(({ target }) => target ?? []));
  expect(files.length).toBeGreaterThan(50);
  expect(files.filter((file) => components.of(file).length > 1)).toEqual([]);
});
