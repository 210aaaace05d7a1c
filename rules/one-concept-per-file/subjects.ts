import { wordsOf } from '../../packages/analysis/index.js';
import { folderOf, nameOf, stemOf } from '../../packages/engine/index.js';
import { isIndex } from '../../packages/languages/index.js';

/** Verbs, small words and roles. `UserService` and `InvoiceService` share one, and no subject. */
const SAYS_NO_SUBJECT = new Set(
  `get set is has can add create make build update delete remove find list fetch load save send handle use format parse
   calculate compute validate render on to by for of from with and or in as all new default base the a an i
   service controller repository repo manager store handler helper util component page view screen`.split(/\s+/),
);

function singular(word: string): string {
  return word.replace(/ies$/, 'y').replace(/(?<=..[^sui])s$/, '');
}

/** The words of a name that say what it is about. */
export function subjectsOf(name: string): string[] {
  return [...new Set(wordsOf(name).flatMap((word) => (SAYS_NO_SUBJECT.has(word) ? [] : singular(word))))].filter(
    (word) => !SAYS_NO_SUBJECT.has(word),
  );
}

/** `createUser` and `findUserById` act on a user: the name is a verb, and then its subject. */
export function actsOn(name: string, subject: string): boolean {
  return singular(wordsOf(name)[1] ?? '') === subject;
}

export function titleOf(file: string): string {
  return isIndex(file) ? nameOf(folderOf(file)) : stemOf(file);
}

const GRAB_BAG =
  /^(?:utils?|utilit(?:y|ies)|helpers?|misc|common|shared|stuff|things|functions|lib|tools|mixed|everything)$/i;
const PLAIN_FOLDER = /^(?:|app|core|services?|repo|runtime|ui|components?|composables|hooks)$/;

export function holdsHelpers(file: string): boolean {
  return GRAB_BAG.test(titleOf(file));
}

/** Neither `src/utils.ts` nor its folder says what its exports have in common. `canvas/utils.ts` does. */
export function namesNoSubject(file: string): boolean {
  const folder = nameOf(folderOf(file).replace(/(?:^|\/)src$/, ''));
  return holdsHelpers(file) && (GRAB_BAG.test(folder) || PLAIN_FOLDER.test(folder));
}
