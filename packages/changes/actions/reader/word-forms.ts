import type { Term } from './terms.js';
import { isVerb } from './vocabulary.js';

export const isPlain = ({ role, thing, key }: Term): boolean => !role && !thing && /^\p{L}/u.test(key);
export const formOf = ({ form, key }: Term): Term['form'] =>
  form ??
  (/[^su]s$/.test(key) ? 's' : /ing$/.test(key) ? 'ing' : /(?:[^e]ed|wn|ken|ven|ilt)$/.test(key) ? 'ed' : 'base');
export const isModal = ({ role }: Term): boolean => role === 'will' || role === 'be' || role === 'already';
export const isFiniteVerb = (term: Term): boolean =>
  isModal(term) ||
  /^(?:\w+n't|never|no)$/.test(term.key) ||
  ((isVerb(term.role) || isPlain(term)) && formOf(term) === 's');
export const isEnd = ({ key, role }: Term): boolean =>
  /^[.:)]$/.test(key) || /^(?:and|then|so|when|which)$/.test(role ?? '');
