import { LAUNCHER_FILE } from './recognise.js';
/** The source of the OpenCode plugin. Its one export serves both plugin APIs. */
export const OPENCODE_PLUGIN = `// Written by \`harness-verify install\`. It asks harness-verify before each write.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = path.resolve(path.dirname(fileURLToPath(import.meta.url)), '../..');
const harnessVerify = path.resolve(root, ${JSON.stringify(LAUNCHER_FILE)});

function ask(cwd, tool, input) {
  if (!['write', 'edit', 'multiedit', 'patch', 'apply_patch', 'bash'].includes(tool)) return;
  const payload = { host: 'opencode', hook_event_name: 'PreToolUse', cwd, tool_name: tool, tool_input: input };
  // OpenCode runs under Bun, so Node is started by name.
  const run = spawnSync('node', ['-e', 'require(process.argv[1])', harnessVerify, 'hook'], { input: JSON.stringify(payload), encoding: 'utf8', timeout: 30000 });
  if (run.status !== 0) return console.error(\`harness-verify did not run: \${run.error ?? run.stderr}\`);
  if (run.stderr) console.error(run.stderr.trim());
  const answer = run.stdout.startsWith('{"hookSpecificOutput"') ? JSON.parse(run.stdout).hookSpecificOutput : {};
  if (answer.permissionDecision === 'deny') throw new Error(answer.permissionDecisionReason);
}

export default {
  id: 'harness-verify',
  server: async ({ directory }) => ({
    'tool.execute.before': async ({ tool }, { args }) => ask(directory, tool, args),
  }),
  setup: async (context) => {
    await context.tool.hook('execute.before', ({ tool, input }) => ask(context.location.directory, tool, input));
  },
};
`;
