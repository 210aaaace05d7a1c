import { describe, expect, test } from 'vitest';
import { AWKWARD_NAMES } from '../../../test/support/awkward-names.js';
import { makeProject, readFile, runCli, type Files } from '../../../test/support/project.js';
import { openProject } from '../../catalog/index.js';
import { printable } from '../../engine/index.js';
import { formatJson } from '../findings/text.js';
import { writeGraph } from '../output.js';
import type { Diagram } from './diagram.js';
import { toDot } from './dot.js';
import { toHtml } from './html.js';
import { importGraph } from './import-graph.js';
import { toGraphJson } from './json.js';
import { layerDiagram } from './layer-rules.js';
import { assertLevelExists, atLevel } from './levels.js';
import { toMermaid } from './mermaid.js';
import { toDiagram } from './to-diagram.js';
import { toPageData } from './to-page-data.js';
import type { Level } from './vocabulary.js';

const SHOP: Files = {
  'harness-verify.config.json': {
    layers: [
      { name: 'model', files: ['src/*/model'] },
      { name: 'view', files: ['src/*/view'] },
    ],
    domains: { folders: ['src/<domain>'] },
  },
  'src/cart/model/cart.ts': "import type { U } from '../../user/model/user.js';\nimport '../view/page.js';",
  'src/cart/model/cart.test.ts': "import './cart.js';\nimport '../view/page.js';",
  'src/cart/view/page.ts': [
    "import type { U } from '../../user/model/user.js';",
    "import { user } from '../../user/model/user.js';",
    "import './page.css';",
    "import 'node:fs';",
  ].join('\n'),
  'src/cart/view/page.css': '',
  'src/user/model/user.ts': 'export type U = 1;\nexport const user = 1;',
};

function graphOf(files: Files, level: Level) {
  const project = openProject({ root: makeProject(files), cache: false });
  assertLevelExists(project, level);
  const graph = atLevel(importGraph(project), level);
  return { json: toGraphJson(project, graph), diagram: toDiagram(project, graph) };
}

describe('JSON', () => {
  test('at file level lists every resolved edge once, type-only when all its imports are', () => {
    const [cart, page, user] = ['src/cart/model/cart.ts', 'src/cart/view/page.ts', 'src/user/model/user.ts'];
    expect(graphOf(SHOP, 'file').json).toEqual({
      schemaVersion: 1,
      nodes: [
        { id: 'src/cart/model/cart.test.ts', layer: null, domain: 'cart' },
        { id: cart, layer: 'model', domain: 'cart' },
        { id: 'src/cart/view/page.css', layer: 'view', domain: 'cart' },
        { id: page, layer: 'view', domain: 'cart' },
        { id: user, layer: 'model', domain: 'user' },
      ],
      edges: [
        { from: 'src/cart/model/cart.test.ts', to: cart, typeOnly: false },
        { from: 'src/cart/model/cart.test.ts', to: page, typeOnly: false },
        { from: cart, to: page, typeOnly: false },
        { from: cart, to: user, typeOnly: true },
        { from: page, to: 'src/cart/view/page.css', typeOnly: false },
        { from: page, to: user, typeOnly: false },
      ],
      violations: [{ from: cart, to: page, file: cart, rule: 'layer-imports', severity: 'error', baselined: false }],
    });
  });

  test('at domain level counts the imports that cross, and leaves tests out', () => {
    expect(graphOf(SHOP, 'domain').json).toEqual({
      schemaVersion: 1,
      nodes: [
        { id: 'cart', files: 2 },
        { id: 'user', files: 1 },
      ],
      edges: [{ from: 'cart', to: 'user', typeOnly: false, imports: 3 }],
      violations: [],
    });
  });
});

describe('diagrams', () => {
  test('put the highest layer first and mark the violation', () => {
    const { diagram } = graphOf(SHOP, 'layer');
    expect(toMermaid(diagram).split('\n  ')).toEqual([
      'flowchart TD',
      'n0["view (1 file)"]',
      'n1["model (2 files)"]',
      'n0 ~~~ n1',
      'n1 -->|"1 (1 error)"| n0',
      'n0 -->|"2"| n1',
      'linkStyle 1 stroke:#d1383d,stroke-width:2px\n',
    ]);
    expect(toDot(diagram)).toMatch(/"model" -> "view" \[label="1 \(1 error\)", color="#d1383d".*constraint=false\];/);
  });

  test('tell a baselined violation from a new one', () => {
    const root = makeProject(SHOP);
    expect(runCli(root, ['baseline']).status).toBe(0);
    expect(runCli(root, ['graph']).stdout).toContain('n1 -->|"1 (1 baselined)"| n0');
  });

  const awkward: Diagram = { direction: 'down', boxes: AWKWARD_NAMES.map((id) => ({ id, label: id })), arrows: [] };

  test('hold any name in a Mermaid label without a character that Mermaid reads', () => {
    const labels = [...toMermaid(awkward).matchAll(/^ {2}n\d+\["((?:[\p{L}\d /.()-]|#\d+;)*)"\]$/gmu)];
    const decoded = labels.map(([, label]) => label!.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code)));
    expect(decoded).toEqual(AWKWARD_NAMES.map(printable));
  });

  test('hold any name in a DOT string', () => {
    const labels = [...toDot(awkward).matchAll(/^ {2}"(?:[^"\\]|\\.)*" \[label="((?:[^"\\&]|\\["\\]|&amp;)*)"\];$/gm)];
    const decoded = labels.map(([, label]) => label!.replace(/\\(.)/g, '$1').replaceAll('&amp;', '&'));
    expect(decoded).toEqual(AWKWARD_NAMES.map(printable));
  });

  test('of the rules leave out implied arrows and show the exceptions to them', () => {
    const layers = [
      { name: 'types' },
      { name: 'repo' },
      { name: 'service' },
      { name: 'ui', mayImport: ['service'], mayImportTypes: ['types'] },
    ].map((layer) => ({ ...layer, files: [layer.name] }));
    const { config } = openProject({ root: makeProject(), settings: { layers } });
    expect(layerDiagram(config).match(/n\d -.*/g)).toEqual([
      'n0 --> n1',
      'n0 -.->|"may not"| n2',
      'n0 -.->|"types only"| n3',
      'n1 --> n2',
      'n2 --> n3',
    ]);
  });
});

describe('the command', () => {
  test('narrows to a path, writes a file, and says what it could not draw', () => {
    const root = makeProject({ ...SHOP, 'src/cart/view/lost.ts': "import './gone.js';" });
    const { status, stderr } = runCli(root, [
      'graph',
      'src/cart/view',
      '--level=file',
      '--json',
      '--output=out/g.json',
    ]);
    expect([status, stderr]).toEqual([0, expect.stringContaining('Not drawn: 1 import that leads nowhere.')]);
    expect(JSON.parse(readFile(root, 'out/g.json')).edges).toHaveLength(2);
  });

  test('refuses an unknown level, and a file outside the project', () => {
    const root = makeProject(SHOP);
    expect(runCli(root, ['graph', '--level=layers'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"layer"?'),
    });
    expect(runCli(root, ['graph', '--output=../g.mmd'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('outside'),
    });
  });

  test('draws the files of a project without layers, and says why it has no other level', () => {
    const files = { 'a.ts': "import './b.js';", 'b.ts': '' };
    expect(graphOf(files, 'file').json.edges).toEqual([{ from: 'a.ts', to: 'b.ts', typeOnly: false }]);
    expect(() => graphOf(files, 'layer')).toThrow('harness-verify init');
    expect(() => graphOf(files, 'domain')).toThrow('no domain to draw');
    expect(() => graphOf({}, 'file')).toThrow('no source file');
  });
});

test('the output replaces an earlier graph of any format, and nothing else', () => {
  const root = makeProject({ ...SHOP, 'README.md': '# Mine' });
  const open = () => openProject({ root, cache: false });
  const graph = importGraph(open(), {});
  const drawings = (['layer', 'file'] as const).flatMap((level) => {
    const diagram = toDiagram(graph.project, atLevel(graph, level));
    return [toMermaid(diagram), toDot(diagram), formatJson(toGraphJson(graph.project, atLevel(graph, level)))];
  });
  for (const text of [...drawings, toHtml(toPageData(graph, 'layer')), 'last']) writeGraph(open(), 'out', text);
  expect(() => writeGraph(open(), 'README.md', 'lost')).toThrow('left alone');
  expect([readFile(root, 'out'), readFile(root, 'README.md')]).toEqual(['last', '# Mine']);
});
