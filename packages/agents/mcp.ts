import { openProject } from '../catalog/index.js';
import {
  checkChanges,
  formatVerdict,
  readQuestions,
  reportOnChanges,
  toActionReport,
  traceVerdict,
  verifyQuestions,
  withContents,
  type ChangeCheck,
} from '../changes/index.js';
import {
  plainCheck,
  selectFiles,
  toArray,
  toReport,
  VERSION,
  type OpenOptions,
  type Project,
} from '../engine/index.js';
import { errorsFirst, explain, formatExplanation, formatText } from '../report/index.js';
import { affected, formatAffected } from '../verify/index.js';
import { McpServer, type CallToolResult } from '@modelcontextprotocol/server';
import { serveStdio, StdioServerTransport } from '@modelcontextprotocol/server/stdio';
import { z } from 'zod';

const INSTRUCTIONS =
  "harness-verify holds this project's architecture rules. Ask verify_action before creating, moving or deleting a " +
  'file or adding an import, and follow the fix that a refusal gives. Run check when the work is done.';
const READ_ONLY = { readOnlyHint: true, idempotentHint: true, openWorldHint: false };
/** Hosts cut long results, so a large report lists this many findings and says how many it left out. */
const MOST_FINDINGS = 40;

function result(text: string, value: object): CallToolResult {
  return { content: [{ type: 'text', text }], structuredContent: { ...value } };
}

function addVerifyAction(server: McpServer, where: OpenOptions): void {
  const description =
    'Judge a planned change before making it. Say it in plain words with paths, such as "create PATH, which uses ' +
    'PATH", "move PATH to PATH" or "IMPORTER imports TARGET". The answer says how it was read. ' +
    'Several are judged together as one change. A refusal names the legal way.';
  const inputSchema = z.object({
    action: z
      .union([z.string(), z.array(z.string()).min(1)])
      .describe('One sentence, or several that belong together.'),
    content: z.string().optional().describe('The whole planned text of the one file that is created or modified.'),
  });
  server.registerTool('verify_action', { description, inputSchema, annotations: READ_ONLY }, ({ action, content }) =>
    inProject(where, (project) => {
      const verdict = verifyQuestions(project, withContents(readQuestions(project, toArray(action)), toArray(content)));
      const report = toActionReport(verdict);
      traceVerdict(project, { source: 'mcp', violations: verdict.violations });
      return result(formatVerdict(report, verdict), report);
    }),
  );
}

function addCheck(server: McpServer, where: OpenOptions): void {
  const description = 'Check saved files against the rules. With no argument, the whole project.';
  const inputSchema = z.object({
    paths: z.array(z.string()).optional().describe('Files, folders or globs, from the project root.'),
    changed: z.boolean().optional().describe('Only what differs from the last commit.'),
    rules: z.array(z.string()).optional().describe('Only these rule ids.'),
  });
  server.registerTool(
    'check',
    { description, inputSchema, annotations: READ_ONLY },
    ({ paths = [], changed, rules = [] }) =>
      inProject(where, (project) => {
        const options = {
          files: paths.length > 0 ? selectFiles(project, paths) : undefined,
          rules: rules.length > 0 ? rules : undefined,
        };
        const request: ChangeCheck = { scope: {}, others: paths.length + rules.length > 0 ? 'none' : 'below' };
        const report = changed
          ? reportOnChanges(project, request, (each, own) =>
              toReport(checkChanges(each, request, { ...options, ...own })),
            )
          : toReport(plainCheck(project, options));

        const shown = { ...report, findings: errorsFirst(report.findings).slice(0, MOST_FINDINGS) };
        const omitted = report.findings.length - shown.findings.length;
        const note =
          omitted > 0 ? `${omitted} more findings are left out. Narrow the check with paths or rules.\n` : '';
        return result(formatText(shown) + note, { ...shown, omitted });
      }),
  );
}

function addExplain(server: McpServer, where: OpenOptions): void {
  const description =
    "A path's layer and domain, what it may import and why. The file need not exist. Also takes a layer or a rule id.";
  const inputSchema = z.object({
    path: z.string().min(1).describe('A path from the project root, a layer or a rule id.'),
  });
  server.registerTool('explain', { description, inputSchema, annotations: READ_ONLY }, ({ path }) => {
    const explained = explain(() => openProject(where), path, where.cwd ?? process.cwd());
    return result(formatExplanation(explained), explained);
  });
}

function addAffected(server: McpServer, where: OpenOptions): void {
  const description = 'The surfaces, features and tests that a change affects. With no files, the uncommitted changes.';
  const inputSchema = z.object({
    files: z.array(z.string()).optional().describe('The changed files.'),
    changed: z.string().optional().describe('A git ref: take the changes since the merge base with it.'),
  });
  server.registerTool('affected', { description, inputSchema, annotations: READ_ONLY }, (request) =>
    inProject(where, (project) => {
      const report = affected(project, request);
      return result(formatAffected(report), report);
    }),
  );
}

/** Each call opens the project anew, so it sees the files and the config as they are now. */
function inProject(where: OpenOptions, answer: (project: Project) => CallToolResult): CallToolResult {
  const project = openProject(where);
  const answered = answer(project);
  project.saveCache();
  return answered;
}

/** Serves on standard input and output until the client closes them. */
export function serveMcp(where: OpenOptions, output: NodeJS.WriteStream): void {
  const transport = new StdioServerTransport(process.stdin, output);
  serveStdio(
    () => {
      const server = new McpServer({ name: 'harness-verify', version: VERSION }, { instructions: INSTRUCTIONS });
      for (const add of [addVerifyAction, addExplain, addCheck, addAffected]) add(server, where);
      return server;
    },
    { transport },
  );
}
