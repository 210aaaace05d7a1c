import * as v from 'valibot';
import { closed, globList, itemOrList, nameList, nonEmptyTextSchema, oneOrMore, optionalKey } from '../schema-parts.js';

export const NAMING_STYLES = ['kebab-case', 'camelCase', 'PascalCase', 'snake_case'] as const;
export type NamingStyle = (typeof NAMING_STYLES)[number];

export const layerSchema = closed({
  name: nonEmptyTextSchema,
  description: optionalKey(nonEmptyTextSchema, 'What belongs in this layer.'),
  files: optionalKey(globList, 'Globs, folders or "tag:…" for Nx projects. A "!" pattern excludes.'),
  mayImport: optionalKey(nameList, 'The other layers that it may import. Replaces "any lower one".'),
  mayImportTypes: optionalKey(nameList, 'Further layers, for type-only imports.'),
  naming: optionalKey(oneOrMore(v.picklist(NAMING_STYLES)), 'How file names are spelled.'),
  packages: optionalKey(
    closed({
      deny: optionalKey(nameList, 'Packages and built-ins that the layer may not import. "*" is a wildcard.'),
      allow: optionalKey(nameList, 'Alone: the only ones that it may import. Beside "deny": exceptions to that list.'),
    }),
    'Limits on packages and built-ins.',
  ),
  why: optionalKey(nonEmptyTextSchema, 'The reason shown with a refusal.'),
  fix: optionalKey(nonEmptyTextSchema, 'The advice shown with a refusal.'),
  docs: optionalKey(nameList, 'Pages to read before changing the layer.'),
});

const domainBlockSchema = closed({
  folders: optionalKey(globList, 'Where domains live, with <domain> for the name: "src/domains/<domain>".'),
  public: optionalKey(globList, 'All that another domain may import, relative to a domain. Unset: every file.'),
  publicToSiblings: optionalKey(
    globList,
    'All that a domain in the same parent folder may import, in place of "public".',
  ),
  mayImport: optionalKey(
    v.record(v.string(), nameList),
    'The domains that a domain may import. "*" holds for those not listed; without it they may import any.',
  ),
  sealed: optionalKey(
    v.boolean(),
    'Every matching folder with a public file, at any depth, is closed to all files outside it.',
  ),
  why: optionalKey(nonEmptyTextSchema, 'The reason shown with a refusal.'),
  fix: optionalKey(nonEmptyTextSchema, 'The advice shown with a refusal.'),
  docs: optionalKey(v.record(v.string(), nameList), 'Pages to read before changing a domain, by its name.'),
});

export const domainsSchema = itemOrList(domainBlockSchema, v.array(domainBlockSchema));

export const forbidSchema = closed({
  from: v.pipe(
    nameList,
    v.description('Layer names, globs, "tag:…" or "tests". A "!" entry excludes. <name> in a glob captures for "to".'),
  ),
  to: v.pipe(nameList, v.description('Layer names, globs, "tests" or packages. A "!" entry excludes.')),
  transitive: optionalKey(v.boolean(), 'Also forbid reaching it through other files.'),
  allowTypes: optionalKey(v.boolean(), 'Let type-only imports pass.'),
  severity: optionalKey(v.picklist(['error', 'warn', 'warning']), "Overrides the rule's severity for this entry."),
  why: optionalKey(nonEmptyTextSchema, 'The reason shown with a refusal.'),
  fix: optionalKey(nonEmptyTextSchema, 'The advice shown with a refusal.'),
});

export type LayerEntry = v.InferOutput<typeof layerSchema>;
export type DomainsEntry = v.InferOutput<typeof domainBlockSchema>;
export type ForbidEntry = v.InferOutput<typeof forbidSchema>;
