import { openProject } from '../../catalog/index.js';
import { plural, projectPathOf, selectFiles, suggestion, UNCHECKED_FILE, UserError } from '../../engine/index.js';
import {
  assertLevelExists,
  atLevel,
  exceedsMermaidLimits,
  formatAssumption,
  formatJson,
  importGraph,
  LEVELS,
  toDiagram,
  toDot,
  toGraphJson,
  toHtml,
  toMermaid,
  toPageData,
  writeGraph,
  type ImportGraph,
  type Level,
} from '../../report/index.js';
import type { Command, ExitCode } from '../command.js';
import { writeError, writeOut } from '../output.js';
import { isTerminal, withProgress } from '../screen.js';

function levelNamed(name: string): Level {
  const level = LEVELS.find((each) => each === name);
  if (!level) throw new UserError(`There is no level "${name}". ${suggestion(name, LEVELS)}`);
  return level;
}

async function draw(graph: ImportGraph, level: Level, format: string): Promise<string> {
  if (format === 'html') return toHtml(toPageData(graph, level));
  const reduced = atLevel(graph, level);
  if (format === 'json') return formatJson(toGraphJson(graph.project, reduced));
  const diagram = toDiagram(graph.project, reduced);
  if (format === 'dot') return toDot(diagram);
  const text = toMermaid(diagram);
  if (exceedsMermaidLimits(text, diagram.arrows.length))
    writeError('This is more than Mermaid draws by default. Name a folder to narrow it, or use --format html.\n');
  return text;
}

/** What a picture cannot show, and its reader should know. */
function remarks({ project, files, marks }: ImportGraph): string[] {
  const lost = files.flatMap((file) => project.imports(file)).filter(({ resolution }) => resolution.to === 'missing');
  const unread = marks.filter(({ violation }) => violation.rule === UNCHECKED_FILE);
  const gaps = [
    ...(lost.length > 0 ? [plural(lost.length, 'import that leads', 'imports that lead') + ' nowhere'] : []),
    ...(unread.length > 0 ? [`what could not be read of ${plural(unread.length, 'file')}`] : []),
  ];
  return [
    ...formatAssumption(project.config.assumed),
    ...(gaps.length > 0 ? [`Not drawn: ${gaps.join(', and ')}. \`harness-verify check\` says where.`] : []),
  ];
}

export const command: Command = {
  summary: 'Draw the imports between layers, domains or files',
  usage: 'graph [paths…] [flags]',
  operands: Infinity,
  formats: ['mermaid', 'dot', 'html', 'json'],
  flags: {
    level: { value: 'LEVEL', help: `${LEVELS.join(', ')} (default: layer)` },
    output: { value: 'FILE', help: 'Write to this file of the project' },
  },
  examples: [
    'harness-verify graph',
    'harness-verify graph --format html --output graph.html',
    'harness-verify graph src/domains/users --level file --format dot',
  ],
  async run({ operands, format, cwd, where, has, value }): Promise<ExitCode> {
    const level = levelNamed(value('level') ?? 'layer');
    const output = value('output');
    if (format === 'html' && output === undefined && isTerminal(1))
      throw new UserError('The page belongs in a file: add --output graph.html.');
    const project = openProject(where);
    // The page holds every level, and opens at the first that the project has.
    if (format !== 'html' || has('level')) assertLevelExists(project, level);
    const files = operands.length > 0 ? selectFiles(project, operands, cwd) : undefined;
    const graph = withProgress((onProgress) => importGraph(project, { files, onProgress }));
    const text = await draw(graph, level, format);
    if (output === undefined) writeOut(text);
    else writeGraph(project, projectPathOf(project, output, cwd), text);
    for (const remark of [...remarks(graph), ...(output === undefined ? [] : [`Wrote ${output}.`])])
      writeError(`${remark}\n`);
    project.saveCache();
    return 0;
  },
};
