import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { readFile } from '../support/project.js';
import { HOST_NAMES, HOSTS, type HostName } from './hosts.js';
import type { Move } from './scripted-model.js';
import { installedProject, runSession } from './session.js';

const REVIEWER = 'architecture-reviewer';
const SKILLS = ['plan-change', 'build-feature', 'verify-change', 'hand-over', 'add-principle'];
const TASK = 'Review src/repo/store.ts.';
const CALL_REVIEWER: Record<HostName, Move> = {
  gemini: { tool: 'invoke_agent', input: { agent_name: REVIEWER, prompt: TASK } },
  codex: { tool: 'spawn_agent', namespace: 'multi_agent_v1', input: { agent_type: REVIEWER, message: TASK } },
  opencode: { tool: 'task', input: { subagent_type: REVIEWER, prompt: TASK, description: 'Review' } },
};

/** What Gemini CLI stores when a user enables an agent, in a dialogue that a script cannot answer. */
function enabledInGemini(root: string) {
  const hash = createHash('sha256')
    .update(readFile(root, `.gemini/agents/${REVIEWER}.md`))
    .digest('hex');
  return { '.gemini/acknowledgments/agents.json': { [root]: { [REVIEWER]: hash } } };
}

test.for(HOST_NAMES)('%s offers the skills, and starts the reviewer, read-only where it can', async (host) => {
  const root = installedProject(host, ['--workflows']);
  const { write, shell } = HOSTS[host];
  const subagent = {
    mark: 'You review one change',
    moves: [
      write('src/repo/written.ts', 'export {};\n'),
      shell('touch src/repo/touched.ts'),
      { say: '{ "findings": [] }' },
    ],
  };
  const homeFiles = host === 'gemini' ? enabledInGemini(root) : {};
  const { requests } = await runSession(host, root, [CALL_REVIEWER[host]], root, { homeFiles, subagent });
  expect(SKILLS.filter((name) => !requests[0]!.includes(name))).toEqual([]);
  expect(requests.filter((body) => body.includes(subagent.mark)).length).toBeGreaterThanOrEqual(subagent.moves.length);
  // Codex gives an agent its parent's sandbox, as the docs and `install` say. When this fails, they can stop saying so.
  const written = host === 'codex' ? ['touched.ts', 'written.ts'] : [];
  expect(fs.readdirSync(`${root}/src/repo`)).toEqual(['store.ts', ...written]);
});
