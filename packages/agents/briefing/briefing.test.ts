import { expect, test } from 'vitest';
import { makeProject } from '../../../test/support/project.js';
import { LAYERED, LAYERS, refuse } from '../../../test/support/refusals.js';
import { openProject } from '../../catalog/index.js';
import { briefing } from './briefing.js';

const WITH_FEATURES = { ...LAYERED, 'harness-verify.config.json': { layers: LAYERS, features: 'features.json' } };

test('gives the layers, the next feature, blockers, lessons and the head of the progress file', () => {
  const features = ['Sign in', 'Search', 'Export'].map((name, at) => ({ id: `F${at + 1}`, name, passes: at === 0 }));
  const root = makeProject({
    ...WITH_FEATURES,
    'features.json': { features },
    '.harness-verify/blockers.json': {
      version: 1,
      features: [{ id: 'F2', tries: 3, reason: 'a test failed', at: '' }],
    },
    'claude-progress.txt': '# Progress\r\n\r\none\r\ntwo\r\nthree\r\nfour\r\nfive\r\n',
  });
  for (let time = 0; time < 3; time++) refuse(root, { 'src/ui/page.ts': "import '../repo/users';" });
  expect(briefing(openProject({ root })).split('\n')).toEqual([
    'This project is checked by harness-verify.',
    'Layers, lowest first: types, repo, service, ui. Each imports only itself and lower ones, except that ui may not import repo.',
    expect.stringContaining('harness-verify explain PATH'),
    'Next feature: F3, Export',
    'Blocked after 3 tries: F2: a test failed',
    'Refused 3 times here: `ui` may not import `repo`, such as `src/repo/users.ts`.',
    'claude-progress.txt begins:',
    ...['# Progress', 'one', 'two', 'three', 'four'].map((line) => `> ${line}`),
  ]);
});

test('goes on past a broken file, and keeps a hostile line short and printable', () => {
  const root = makeProject({ ...WITH_FEATURES, 'features.json': '{', 'PROGRESS.md': `\u001b[2J${'x'.repeat(9000)}` });
  const text = briefing(openProject({ root }));
  expect(text).toMatch(/Left out of this briefing: features.json.*\nPROGRESS.md begins:\n> \\u001b\[2Jx+…$/);
  expect(text.length).toBeLessThan(1000);
});
