import type { CheckResult } from '../check/check-project.js';
import { isScript } from '../paths/file-kinds.js';
import type { ImportSite } from '../syntax/import-site.js';
import type { FileImports } from '../syntax/imports-fact.js';
import type { DiskView } from '../view/disk-view.js';
import { stateOf } from './file-state.js';

/**
 * A file that an answer rests on. One that mattered only by its imports has a hash of those. If they mattered only
 * in that they broke no rule, it has their number too.
 */
export type Input = [file: string, state: string, importsHash?: number, importCount?: number];

/** A 53-bit hash, from two independent multiplicative ones. */
export function hashImports(sites: readonly ImportSite[], mayForward: boolean): number {
  let [low, high] = [0x811c9dc5, Number(mayForward)];
  const mix = (value: number): void => {
    low = Math.imul(low ^ value, 0x9e3779b1) ^ (low >>> 15);
    high = Math.imul(high ^ value, 0x5f356495) ^ (high >>> 13);
  };
  for (const { specifier, kind, clause, start, end, statementStart, statementEnd, typeOnly, lazy } of sites) {
    const text = `${specifier}\0${kind}\0${clause}\0`;
    for (let at = 0; at < text.length; at++) mix(text.charCodeAt(at));
    for (const value of [start, end, statementStart, statementEnd, Number(typeOnly) + 2 * Number(lazy)]) mix(value);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** Whether other files could get a name through this one. */
export function passesNamesOn({ sites, mayForward }: FileImports): boolean {
  return mayForward || sites.some(({ kind }) => kind === 'export');
}

/** The checked files whose imports could be any legal ones without changing a finding or a remedy. */
function bystanders({ project, rules, files, found }: CheckResult): Set<string> {
  const { config, facts, graph } = project;
  // Which files are parsed, and so which syntax errors are met, depends on the imports of others.
  if (facts.hasTroubles || !rules.every(({ rule }) => rule.isLocal?.(config))) return new Set();
  const standingBy = new Set(files);
  for (const file of graph.consulted ?? files) standingBy.delete(file);
  for (const { file, members = [file] } of found) for (const member of members) standingBy.delete(member);
  return standingBy;
}

/** All that a check and its report took from the files. Undefined if one of them could not be read. */
export function inputsOf(result: CheckResult, disk: DiskView): Input[] | undefined {
  const lookedAt = new Set(disk.lookedAt);
  const { project } = result;
  const standingBy = bystanders(result);
  const byImports: Input[] = [];
  for (const [file, { imports, mayForward, isClosed }] of project.graph.nodes) {
    if (project.facts.troubleOf(file)?.kind === 'unreadable') return undefined;
    if (!isScript(file)) continue;
    if (!isClosed) lookedAt.add(file);
    if (lookedAt.has(file)) continue;
    const input: Input = [file, stateOf(disk, file), hashImports(imports, mayForward)];
    if (standingBy.has(file) && !passesNamesOn({ sites: imports, mayForward })) input.push(imports.length);
    byImports.push(input);
  }
  const whole = [...lookedAt].filter((file) => disk.stamp(file)?.kind !== 'folder');
  // These come first, since a change to one of them ends the search.
  return [...whole.map((file): Input => [file, stateOf(disk, file)]), ...byImports];
}
