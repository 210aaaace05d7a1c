import { wordsOf } from '../../packages/code-analysis/index.js';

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
