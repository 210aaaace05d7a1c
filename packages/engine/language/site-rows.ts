import type { FileImports, ImportKind, ImportSite } from './import-site.js';

/** Sites one after the other. As JSON, it is a third as long as objects, and far quicker to write and read. */
export type SiteRow = (string | number)[];

export const SITE_FIELDS = 7;
const KINDS: readonly ImportKind[] = ['import', 'export', 'dynamic', 'require', 'import-type', 'reference', 'jsdoc'];

/** Not for a glob or a URL. */
export function pushSite(row: SiteRow, site: ImportSite): void {
  const flags = (KINDS.indexOf(site.kind) << 2) | Number(site.typeOnly) | (Number(site.lazy) << 1);
  row.push(site.specifier, site.clause, flags, site.start, site.end, site.statementStart, site.statementEnd);
}

export function siteAt(row: SiteRow, at: number): ImportSite {
  const flags = row[at + 2] as number;
  return {
    specifier: row[at] as string,
    kind: KINDS[flags >> 2] as ImportKind,
    start: row[at + 3] as number,
    end: row[at + 4] as number,
    statementStart: row[at + 5] as number,
    statementEnd: row[at + 6] as number,
    typeOnly: (flags & 1) !== 0,
    lazy: (flags & 2) !== 0,
    clause: row[at + 1] as string,
  };
}

export function importsToRow({ sites, mayForward }: FileImports): SiteRow {
  const row: SiteRow = [Number(mayForward)];
  for (const site of sites) pushSite(row, site);
  return row;
}

export function importsOfRow(row: SiteRow): FileImports {
  const sites: ImportSite[] = [];
  for (let at = 1; at < row.length; at += SITE_FIELDS) sites.push(siteAt(row, at));
  return { sites, mayForward: row[0] === 1 };
}
