import { folderOf, stemOf } from '../../../engine/index.js';
import type { Thing, Things } from './things.js';
import { isSpelledAsCode, type Token } from './tokens.js';
import { isUse, isVerb, keywordAt, KIND_NOUNS, type Keyword } from './vocabulary.js';

/** A thing, a phrase of the vocabulary, a mark, or any other word. */
export interface Term {
  text: string;
  key: string;
  role?: Keyword['role'] | undefined;
  form?: Keyword['form'] | undefined;
  thing?: Thing | undefined;
  /** It follows "I" or "we". */
  isSpoken?: boolean;
}

const LONGEST_DESCRIPTION = 4;

function thingAt(things: Things, tokens: readonly Token[], keys: readonly string[], at: number): Thing | undefined {
  const token = tokens[at] as Token;
  const role = keywordAt(keys, at)?.role;
  if (role === 'it') return { is: 'pronoun', text: token.key };
  if ((role !== undefined && !things.isLayer(token.text)) || KIND_NOUNS.has(token.key)) return undefined;
  const before = KIND_NOUNS.get(keys[/^(?:called|named|:)$/.test(keys[at - 1] ?? '') ? at - 2 : at - 1] ?? '');
  const kind = before ?? KIND_NOUNS.get(keys[at + 1] ?? '');
  const startsSentence = at === 0 || /^(?:[.:(]|->)$/.test(keys[at - 1] ?? '');
  // The capital of a first word says nothing, unless a verb follows it, as in "Footer gets …".
  const isSubject = /^(?:will|be)$/.test(keywordAt(keys, at + 1)?.role ?? '') || /[^s]s$|^:$/.test(keys[at + 1] ?? '');
  const thing = things.of(token, kind, startsSentence && !isSubject);
  if (thing?.is === 'name') {
    // In "api.loadUser", only the member may be known.
    const [head = '', ...members] = thing.text.split('.');
    const member = members.find((each) => isSpelledAsCode(each) && things.filesOf(each).length > 0);
    if (member !== undefined && things.filesOf(head).length === 0) return { is: 'name', text: member, isGuessed: true };
    if (startsSentence && !token.isCode && !isSpelledAsCode(thing.text) && things.filesOf(thing.text).length === 0)
      return undefined;
    const file = /^(?:an?|new)$/.test(keys[at - 1] ?? '') ? undefined : things.fileCalled(thing.text);
    return file === undefined ? thing : { is: 'path', text: file, isBare: true };
  }
  // "The billing package" of a monorepo may be a layer.
  if (!thing && !before && kind === 'package' && things.isLayer(token.text) && !things.isPackage(token.text))
    return { is: 'layer', text: token.text, kind: 'layer' };
  const isConstant = !thing && !things.isPlan && /^[A-Z]{5,}$/.test(token.text) && things.isExported(token.text);
  if (isConstant) return { is: 'name', text: token.text };
  if (thing || !/^[a-z][\w-]+$/.test(token.text)) return thing;
  // With no article, "on msgbus" names a value and not a kind of thing.
  const isAlone = at + 1 === keys.length || /^[.,)]$/.test(keys[at + 1] ?? '') || keywordAt(keys, at + 1) !== undefined;
  const isMeans = !things.isPlan && isAlone && /^(?:on|via|through|with|against|onto|into)$/.test(keys[at - 1] ?? '');
  if (isMeans && !things.isLayer(token.text) && things.isExported(token.text))
    return { is: 'name', text: token.text, isGuessed: true };
  // "From date-utils" and "date-utils's loop" name a file, which "the date-utils fix" need not.
  const isStem = token.text.includes('-') && (token.isOwner === true || /^[.,)]?$/.test(keys[at + 1] ?? ''));
  const [called, other] = isStem && !things.isPlan ? things.filesOf(token.text) : [];
  if (called !== undefined && other === undefined && stemOf(called) === token.text)
    return { is: 'path', text: called, isBare: true };
  // In "imports x and src/a.ts", x is one of a list, whatever it turns out to be.
  const isListed =
    !things.isPlan &&
    keywordAt(keys, at - 1)?.role === 'import' &&
    /^(?:and|,)$/.test(keys[at + 1] ?? '') &&
    things.layerLike(token.text) === undefined &&
    keys[at + 2]?.includes('/') === true;
  if (isListed) return { is: 'package', text: token.text };
  if (kind !== 'package' || (!before && keys[at - 1] !== 'the')) return undefined;
  const manifest = before ? '' : things.completed({ is: 'path', text: `${token.text}/package.json` }).text;
  return things.project.view.kind(manifest) === 'file'
    ? { is: 'path', text: folderOf(manifest) }
    : { is: 'package', text: token.text, kind };
}

/** Replaces words such as "the user model" with the one file that they describe. */
function describe(things: Things, terms: Term[]): void {
  const isNounLike = ({ role, form, thing, key }: Term): boolean =>
    thing
      ? thing.is === 'name'
      : role === undefined || (isVerb(role) && !isUse(role) && form === 'base' && key !== 'new');
  let article: Term['role'];
  for (let at = 0; at < terms.length; at++) {
    const term = terms[at] as Term;
    if (!isNounLike(term) || (term.role !== undefined && article !== 'the')) {
      if (term.key !== 'new') article = term.role;
      continue;
    }
    const run = terms.slice(at, at + LONGEST_DESCRIPTION);
    const end = run.findIndex((each) => !isNounLike(each));
    for (let length = end < 0 ? run.length : end; length > 1 && article !== 'a'; length--) {
      const words = run.slice(0, length).map(({ text }) => text);
      const mayBeFile = article === 'the' || (!things.isPlan && (term.thing ?? things.layerLike(words.at(-1) ?? '')));
      const [text, other] =
        mayBeFile && words.every((word) => /^[\w-]+$/.test(word)) ? things.filesDescribedBy(words) : [];
      // "The user model from useAuth" is a value of that, and no file.
      const isValue = terms[at + length]?.role === 'from' && terms[at + length + 1]?.thing?.is === 'name';
      if (text === undefined || other !== undefined || isValue) continue;
      terms.splice(at, length, { text, key: '', thing: { is: 'path', text, isDescribed: true } });
      article = undefined;
      break;
    }
  }
}

export function termsOf(tokens: readonly Token[], things: Things): Term[] {
  const keys = tokens.map(({ key }) => key);
  const terms: Term[] = [];
  let isSpoken: boolean = false;
  for (let at = 0; at < tokens.length; at++) {
    const { text, key, isOwner = false, isCode = false, isRun = false } = tokens[at] as Token;
    const thing = /^[.,:()"]$/.test(key) ? undefined : thingAt(things, tokens, keys, at);
    const keyword = thing || (things.isLayer(text) && terms.at(-1)?.role === 'the') ? undefined : keywordAt(keys, at);
    // "Can't A use B?" denies nothing.
    const isAsked =
      /^(?:cannot|(?:ca|shouldn|couldn)n?'t)$/.test(key) &&
      tokens.slice(at).find((each) => each.key === '.')?.text === '?';
    const role = key === ',' ? 'and' : isAsked ? 'will' : keyword?.role;
    const isAdverb = !thing && !role && /[^p]ly$/.test(key) && !/^(?:lazi|dynamical|type-on)ly$/.test(key);
    if (thing) Object.assign(thing, { isOwner, isCode, isRun: isRun || (thing.is === 'name' && text.includes('.')) });
    const isSilent = role === 'filler' || role === 'speaker' || isAdverb || key === '"';
    if (!isSilent) terms.push({ text, key, thing, role, form: keyword?.form, isSpoken });
    isSpoken = role === 'speaker' || (isSpoken && isSilent);
    at += (keyword?.length ?? 1) - 1;
  }
  describe(things, terms);
  return terms;
}
