import { UNCHECKED_FILE } from '../check/rule-ids.js';
import type { Config } from '../model.js';
import { captureNames, fillCaptures } from '../paths/captures.js';
import { isExclusion } from '../paths/glob-set.js';
import { globMistake } from '../paths/glob.js';
import { suggestion } from '../text/wording.js';
import { below, type Mistake } from './mistakes.js';

/** Mistakes that show only once the parts of a config are merged. */
export function crossCheck(config: Config): Mistake[] {
  return [
    ...exceptionMistakes(config),
    ...config.domainBlocks.flatMap(domainMistakes),
    ...forbidMistakes(config),
    ...aliasMistakes(config),
  ];
}

function exceptionMistakes({ exceptions, knownRules }: Config): Mistake[] {
  const ids = [...knownRules.keys(), UNCHECKED_FILE];
  return exceptions.flatMap(({ rule, origin }) =>
    (rule ?? [])
      .filter((id) => !ids.includes(id))
      .map((id) => ({ origin: below(origin, 'rule'), message: `"${id}" is not a rule. ${suggestion(id, ids)}` })),
  );
}

function domainMistakes({ folders, sealed, public: open, origin }: Config['domainBlocks'][number]): Mistake[] {
  const message = 'needs a path with <domain> in one segment, such as "src/domains/<domain>".';
  if (!folders?.length) return [{ origin: below(origin, 'folders'), message }];
  if (sealed && !open?.length)
    return [{ origin: below(origin, 'sealed'), message: 'needs "public", such as "index.ts".' }];
  return folders.flatMap((folder, index) =>
    isExclusion(folder) || folder.split('<domain>').length === 2 || /(?:^|[/\\])\*[/\\]?$/.test(folder)
      ? []
      : [{ origin: below(origin, 'folders', index), message }],
  );
}

function captureMistake(selector: string, from: readonly string[]): string | undefined {
  const sources = from.filter((pattern) => !isExclusion(pattern));
  const captured = [selector, ...sources].flatMap(captureNames);
  const lacking = captured.find(
    (name) => sources.length === 0 || sources.some((each) => !captureNames(each).includes(name)),
  );
  return lacking === undefined || captureNames(selector).length === 0
    ? undefined
    : `every pattern of "from" must capture <${lacking}>`;
}

function forbidMistakes({ forbid }: Config): Mistake[] {
  return forbid.flatMap((entry) =>
    (['from', 'to'] as const).flatMap((side) =>
      (entry[side] ?? []).flatMap((selector) => {
        const problem = globMistake(fillCaptures(selector)) ?? captureMistake(selector, entry.from ?? []);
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
