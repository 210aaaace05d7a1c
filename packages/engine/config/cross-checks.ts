import { UNCHECKED_FILE } from '../check/rule-ids.js';
import type { Config } from '../model.js';
import { globMistake } from '../paths/glob.js';
import { suggestion } from '../text/wording.js';
import { below, type Mistake } from './mistakes.js';

/** Mistakes that show only once the parts of a config are merged. */
export function crossCheck(config: Config): Mistake[] {
  return [...exceptionMistakes(config), ...domainMistakes(config), ...forbidMistakes(config), ...aliasMistakes(config)];
}

function exceptionMistakes({ exceptions, knownRules }: Config): Mistake[] {
  const ids = [...knownRules.keys(), UNCHECKED_FILE];
  return exceptions.flatMap(({ rule, origin }) =>
    (rule ?? [])
      .filter((id) => !ids.includes(id))
      .map((id) => ({ origin: below(origin, 'rule'), message: `"${id}" is not a rule. ${suggestion(id, ids)}` })),
  );
}

function domainMistakes({ domains }: Config): Mistake[] {
  if (!domains) return [];
  const message = 'needs a path with <domain> as one segment, such as "src/domains/<domain>".';
  if (!domains.folders?.length) return [{ origin: below(domains.origin, 'folders'), message }];
  return domains.folders.flatMap((folder, index) =>
    folder.startsWith('!') || /(?:^|[/\\])(?:<domain>(?:[/\\]|$)|\*[/\\]?$)/.test(folder)
      ? []
      : [{ origin: below(domains.origin, 'folders', index), message }],
  );
}

function forbidMistakes({ forbid }: Config): Mistake[] {
  return forbid.flatMap((entry) =>
    (['from', 'to'] as const).flatMap((side) =>
      (entry[side] ?? []).flatMap((selector) => {
        const problem = globMistake(selector);
        return problem ? [{ origin: below(entry.origin, side), message: `${problem}.` }] : [];
      }),
    ),
  );
}

function aliasMistakes({ aliases, origins }: Config): Mistake[] {
  return Object.entries(aliases).flatMap(([alias, targets]) =>
    origins.aliases && [alias, ...targets].some((each) => each.split('*').length > 2)
      ? [{ origin: below(origins.aliases, alias), message: 'an alias and its target may each have one "*".' }]
      : [],
  );
}
