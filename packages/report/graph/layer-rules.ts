import type { Config, Layer } from '../../engine/index.js';
import type { Arrow } from './diagram.js';
import { toMermaid } from './mermaid.js';

function reachable(start: string, next: ReadonlyMap<string, ReadonlySet<string>>): Set<string> {
  const reached = new Set(next.get(start));
  for (const name of reached) for (const further of next.get(name) ?? []) reached.add(further);
  return reached;
}

/** What each layer may import, without the arrows that a longer path already implies. */
function directPermissions(layers: readonly Layer[]): Map<string, Set<string>> {
  const direct = new Map(layers.map(({ name, mayImport }) => [name, new Set(mayImport)]));
  for (const [name, targets] of direct) {
    for (const target of [...targets]) {
      targets.delete(target);
      if (!reachable(name, direct).has(target)) targets.add(target);
    }
  }
  return direct;
}

/**
 * The layers and what each may import, as Mermaid without a fence. It depends on the config alone, so a page that holds
 * it changes only with the config. A layer may import whatever its solid arrows lead to, unless an arrow says otherwise.
 */
export function layerDiagram({ layers }: Pick<Config, 'layers'>): string {
  const direct = directPermissions(layers);
  const highestFirst = layers.toReversed();
  const arrows = highestFirst.flatMap(({ name: from, mayImport, mayImportTypes }) => {
    const implied = reachable(from, direct);
    return highestFirst.flatMap(({ name: to }): Arrow[] => {
      if (direct.get(from)?.has(to)) return [{ from, to, tone: 'plain', dashed: false }];
      if (from === to || mayImport.includes(to)) return [];
      if (mayImportTypes.includes(to)) return [{ from, to, label: 'types only', tone: 'plain', dashed: true }];
      return implied.has(to) ? [{ from, to, label: 'may not', tone: 'refused', dashed: true }] : [];
    });
  });
  return toMermaid({ direction: 'down', boxes: highestFirst.map(({ name }) => ({ id: name, label: name })), arrows });
}
