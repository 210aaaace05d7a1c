import { printable } from '../../engine/index.js';
import { formatAssumption } from '../findings/text.js';
import type { DomainExplanation, LayerExplanation, PathExplanation } from './path.js';
import type { Explanation } from './topic.js';

type Row = [label: string, value: string | readonly string[] | null | false];

function layerRows(layer: LayerExplanation): Row[] {
  const { deny, allow } = layer.packages;
  return [
    ['Holds', layer.description],
    ['May import', [layer.name, ...layer.mayImport]],
    ['Types only', layer.mayImportTypes],
    ['May not import', layer.mayNotImport],
    ['Open to', layer.importedBy],
    ['Denied packages', deny],
    [deny.length > 0 ? 'Except' : 'Only packages', allow && (allow.length > 0 || deny.length > 0 ? allow : 'none')],
    ['File names', layer.naming.join(' or ')],
    ['Why', layer.why],
    ['Instead', layer.fix],
  ];
}

function domainRows(domain: DomainExplanation): Row[] {
  const visibility = domain.public ? 'public' : 'private';
  return [
    ['Domain', `${domain.name} (${domain.folder}); this path is ${visibility}`],
    [
      'Other domains',
      domain.mayImport && (domain.mayImport.length > 0 ? `only ${domain.mayImport.join(', ')}` : 'none'),
    ],
    ['Public files', domain.publicFiles],
  ];
}

function pathRows(explained: PathExplanation): Row[] {
  const { layer, domain, test } = explained;
  const withReason = (text: string, why: string | null): string => (why === null ? text : `${text}: ${why}`);
  const noLayer = test
    ? 'none: a test may import any layer, and only tests may import it'
    : 'none, so no layer rule applies';
  return [
    ['Ignored', explained.ignored && 'yes: its own imports are not checked'],
    ['Layer', layer ? `${layer.name} (L${layer.level}), by ${layer.pattern} (${layer.source})` : noLayer],
    ...(layer ? layerRows(layer) : []),
    ...(domain ? domainRows(domain) : []),
    ...explained.forbidden.map(({ to, transitive, why }): Row => [
      transitive ? 'May not reach' : 'Forbidden',
      withReason(to.join(', '), why),
    ]),
    ['Protected', explained.protected && 'yes: only a person may change it'],
    ...explained.surfaces.map(({ name, features }): Row => ['Surface', withReason(name, features.join(', ') || null)]),
    ...explained.exceptions.map(({ rules, why, expires }): Row => [
      'Exception',
      withReason(rules.join(', ') + (expires === null ? '' : ` until ${expires}`), why),
    ]),
    ['Read', explained.docs],
  ];
}

function table(title: string, rows: readonly Row[]): string {
  const lines = rows.flatMap(([label, value]) => {
    const text = typeof value === 'string' ? value : value && value.join(', ');
    return text ? [`  ${`${label}:`.padEnd(17)}${text}`] : [];
  });
  return `${[title, ...lines].map(printable).join('\n')}\n`;
}

export function formatExplanation(explained: Explanation): string {
  if (explained.kind === 'path') {
    const title = explained.exists ? explained.path : `${explained.path} (does not exist yet)`;
    return [...formatAssumption(explained.assumed), table(title, pathRows(explained))].join('\n\n');
  }
  if (explained.kind === 'layer') {
    const { layer, files, docs } = explained;
    return table(`Layer ${layer.name} (L${layer.level}, ${layer.source})`, [
      ['Files', files],
      ...layerRows(layer),
      ['Read', docs],
    ]);
  }
  return explained.level === null ? explained.page : `${explained.page}\nIn this project: ${explained.level}.\n`;
}
