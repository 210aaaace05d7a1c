/** What a verb does to the things around it. Any other word may be a verb too, and needs no entry. */
const VERBS = {
  create: `create, add, new, write, make, touch, generate, scaffold, mkdir, introduce, put, place, define, set up,
    need a new, append, insert`,
  edit: `modify, edit, update, change, overwrite, rewrite, patch, refactor, fix, adjust, tweak, improve, simplify,
    clean up, tidy, tidy up, optimize, optimise, document, bump, rework, convert, reimplement, extend, implement,
    repoint, re-point`,
  delete: `delete, remove, rm, drop, unlink, get rid of, erase, scrap, nuke, axe, ditch, trash, retire, purge, kill,
    kill off, discard, eliminate, rip out, throw away, throw out, do away with`,
  move: 'move, mv, relocate, promote, demote, shift, rehome, transfer',
  rename: 'rename',
  extract: 'extract, split, break up, factor out, pull out, hoist, lift',
  merge: 'merge, inline, fold, combine, consolidate',
  copy: 'copy, duplicate, clone, replicate',
  replace: 'replace, swap, swap out',
  switch: 'switch, migrate, point',
  install: `install, uninstall, npm i, npm add, pnpm add, yarn add, bun add, uv add, poetry add, go get, composer require,
    expo install`,
  /** Its object must be something that the project knows. */
  import: 'import',
  reexport: 're-export, reexport',
  export: 'export, expose, share',
  /** Whoever it comes from does the passing. */
  pass: 'pass, hand',
  use: `use, usage, reuse, call, invoke, need, require, depend, dependency, rely, render, mount, embed, include, inherit,
    subclass, instantiate, consume, delegate, access, query, fetch, read, load, lazy-load, pull, pull in, bring in,
    wire in, kick off, fire off, register, inject, mock, reference, trigger, fire, throw, await`,
  /** Either side may import the other. */
  connect: 'connect, wire, wire up, hook up, link, integrate, align',
  /** Its subject may well be the one that is imported. */
  yield: `feed, supply, provide, offer, serve, power, drive, back, underpin, hold, has, contain, goes, belong, live,
    become, appear, supersede, break, crash, affect, help, enable, say, take over`,
} as const;

/** The small words that give a sentence its shape. */
const MARKERS = {
  from: 'from, out of, off',
  /** What follows holds the thing before it. */
  holder: `defined in, declared in, exported from, exported by, exposed by, provided by, lives in, live in, living in,
    is in, are in, found in, kept in, comes from, come from, imported from, taken from`,
  in: 'in, inside, inside of, within, at, under, from within, from inside',
  into: 'into, onto, go in, go into',
  to: 'to, as, over to, up to, down to',
  with: `with, w/, via, through, against, backed by, powered by, on top of, around, in terms of, instanceof, in favour of,
    in favor of, wrapper over, wrapper for, layer over, built on, built from, composed of, made of, typeof, between`,
  on: 'on, upon, over, across, about, behind',
  of: 'of',
  by: 'by',
  /** What follows is the user. */
  user: 'available to, available in, for use in, for use by, a dependency of',
  for: 'for',
  arrow: '->',
  not: `not, do not, no, never, without, stop, stops, avoid, avoids, avoiding, instead of, rather than, in place of, don't,
    doesn't, won't, shouldn't, mustn't, can't, cannot, nothing, nobody, none, except, leave, leaving, neither, nor,
    independent of, free of, free from, away from, decouple, detach, disconnect, used to`,
  like: `like, unlike, similar, similar to, modelled, modeled, based on, same, mirror, mirrors, mirroring, follow, follows,
    following, match, matching, matches, inspired by, verbatim, analogous to, as in, see, cf, consistent with, in sync with,
    in line with, the way, next to, alongside, beside, sibling of, currently in, currently inside`,
  because: 'because, since',
  /** The clause tells how things are, and not what is planned. */
  already: 'currently, today, previously, already',
  and: 'and, or, plus, &, +, /, as well as, along with, together with',
  then: 'then, but',
  so: 'so, so that',
  when: 'when, whenever, if, whether, while, after, before, once, until, unless',
  which: 'which, that, where, whose',
  /** Any word after these is a verb. */
  will: `will, would, should, must, can, may, might, could, does, needs to, need to, has to, have to, going to,
    wants to, ought to, allowed to, able to, supposed to, about to`,
  be: 'is, am, are, be, being, been, was, were',
  /** "Have A call B" */
  cause: 'have, having, let, teach, allow, ok for, okay for, fine for',
  it: 'it, them, there',
  the: 'the, the following, its, their, our, my, this, these, those, all, existing, each, every, any',
  a: 'a, an, another, some',
  /** The next verb is the speaker's, and no file's. */
  speaker: "i, we, i'll, we'll, i'm, we're, i'd, i've, let's, let me, i'd like, we'd like",
  /** Words that say nothing of who imports whom. */
  filler: `would like, make sure, is it, at least, also, both, just, please, npx, straight, want, want to, to see, why not, not only, not sure, as well, there is, there are, there's, first,
    next, now, still, always, even, ever, maybe, longer, instead, too, here, again, ok, okay, git, npm, pnpm, pip`,
} as const;

/** Other words, in the singular. */
const WORDS = {
  /** A whole file or folder. */
  whole: 'file folder directory module',
  /** Says only that a name is a piece of code. */
  code: 'function helper module class component hook type file',
  member: 'method field option flag column constant interface property',
  project: 'repo repository project codebase tree disk git',
  /** Where code runs, which may also be a file's name. */
  side: 'client server browser frontend backend',
  dependency: 'dependency dependencie devdependency devdependencie dep',
  test: 'test spec vitest jest pytest',
  /** Text that may name code without using it. */
  remark: 'comment jsdoc docstring todo note',
  /** One who imports, which turns the usual order of a clause round. */
  user: 'caller consumer importer',
  /** All that import a file, without their names. */
  users: 'caller consumer importer user import usage use reference everything whatever whoever site',
  /** The work is put off. */
  later:
    'later afterward follow-up followup subsequent separate separately untouched alone left wait stay break broken',
  /** An example to follow. */
  model: 'pattern template',
  /** The same, only after "as". */
  example: 'reference example guide model template',
  /** What is handed over as one of these is not imported by its receiver. */
  argument: 'argument arg parameter param prop callback',
  /** Verbs of use after which "from A" may say where a thing comes from, and not who uses it. */
  taking: 'import require read load fetch pull reuse inherit get take grab borrow',
  /** Verbs whose object may be the one that imports, as in "seed A from B" and "store it in B". */
  deriving: 'derive build base populate seed fill compute infer initialize initialise hydrate source store save keep',
  /** Verbs after which "A from B" may be the end of an import. */
  parting: 'strip separate isolate hide exclude cut break free get',
  /** Words that only finish a verb. */
  particle: 'up down over back out entirely completely unchanged',
} as const;

export type Verb = keyof typeof VERBS;
export type Marker = keyof typeof MARKERS;

export interface Keyword {
  role: Verb | Marker;
  form: 'base' | 's' | 'ed' | 'ing';
  /** How many words it spans. */
  length: number;
}

/** Nouns that say what the thing beside them is. */
export const KIND_NOUNS: ReadonlyMap<string, 'file' | 'folder' | 'layer' | 'package'> = new Map([
  ...['file', 'files'].map((noun) => [noun, 'file'] as const),
  ...['folder', 'folders', 'directory', 'directories', 'dir'].map((noun) => [noun, 'folder'] as const),
  ...['package', 'packages', 'library', 'builtin', 'built-in'].map((noun) => [noun, 'package'] as const),
  ['layer', 'layer'],
]);

const LONGEST_PHRASE = 3;
let keywords: Map<string, Keyword> | undefined;

function inflections(verb: string): [string, Keyword['form']][] {
  if (/[^s]s$/.test(verb)) return [[verb, 's']];
  const stems = [verb.replace(/e$/, ''), verb + verb.slice(-1)];
  return [
    ...[`${verb}s`, `${verb}es`, verb.replace(/y$/, 'ies')].map((word): [string, 's'] => [word, 's']),
    ...[...stems, verb.replace(/y$/, 'i')].map((stem): [string, 'ed'] => [`${stem}ed`, 'ed']),
    ...stems.map((stem): [string, 'ing'] => [`${stem}ing`, 'ing']),
    [verb, 'base'],
  ];
}

function allKeywords(): Map<string, Keyword> {
  const all = new Map<string, Keyword>();
  for (const [role, phrases] of Object.entries({ ...VERBS, ...MARKERS }) as [Keyword['role'], string][]) {
    for (const phrase of phrases.split(/,\s+/)) {
      const [first = '', ...rest] = phrase.split(' ');
      for (const [word, form] of isVerb(role) ? inflections(first) : [[first, 'base'] as const])
        all.set([word, ...rest].join(' '), { role, form, length: rest.length + 1 });
    }
  }
  return all;
}

export function isWord(kind: keyof typeof WORDS, word = ''): boolean {
  return ` ${WORDS[kind]} `.includes(` ${word.toLowerCase().replace(/(?<!s)s$/, '')} `);
}

export function isUse(role: string | undefined): boolean {
  return role === 'import' || role === 'use' || role === 'reexport';
}

export function isVerb(role: string | undefined): role is Verb {
  return role !== undefined && Object.hasOwn(VERBS, role);
}

/** The longest phrase of the vocabulary that starts at a word. */
export function keywordAt(keys: readonly string[], at: number): Keyword | undefined {
  keywords ??= allKeywords();
  for (let length = Math.min(LONGEST_PHRASE, keys.length - at); length > 0; length--) {
    const keyword = keywords.get(keys.slice(at, at + length).join(' '));
    // "Wired in A" gives a place, where "wire in A" gives what is used.
    if (keyword && !(length > 1 && keys[at] === 'wired' && keys[at + 1] === 'in')) return keyword;
  }
  return undefined;
}
