import { remember } from '../../engine/index.js';
import { STRING } from './inline-lists.js';
import type { Name } from './name-forms.js';
import { shapesOf } from './name-spans.js';
import { bare, type Block } from './outline.js';
import type { Sample } from './samples.js';

/** A name in a path says more than one in a line. */
const PATH_WEIGHT = 10;
const LONGEST_LINE = 200;
const MOST_LINES_PER_FILE = 150;

/** A shape with its place, and the names that give it in one commit. */
type Shapes = Map<string, Set<string>>;

function textsOf({ branches }: Block): string[] {
  return branches.flatMap(({ text, children }) => [text, ...children.flatMap(textsOf)]);
}

/** A title or a default beside the name differs from commit to commit, and the line is still the same. */
function withoutOtherStrings(shape: string): string {
  return shape.replace(new RegExp(STRING, 'g'), (text) => (text.includes('\0') ? text : '""'));
}

function shapesOfSample({ created, extended }: Sample): Shapes {
  const shapes: Shapes = new Map();
  const add = (place: string, lines: readonly string[]): void => {
    for (const line of lines.filter(({ length }) => length <= LONGEST_LINE).slice(0, MOST_LINES_PER_FILE))
      for (const [name, shape] of shapesOf(bare(line)))
        remember(shapes, `${place}\n${withoutOtherStrings(shape)}`, () => new Set()).add(name);
  };
  for (const [path, lines] of created) {
    add('', [path]);
    add('new', lines);
  }
  for (const [path, { runs, items }] of extended)
    add(`in ${path}`, [...runs.flatMap(({ blocks }) => blocks.flatMap(textsOf)), ...items.map(({ item }) => item)]);
  return shapes;
}

function weightOf(shapes: readonly string[]): number {
  // The lines of new files only break ties: any two files have some that look alike.
  return shapes.reduce(
    (sum, shape) => sum + (shape[0] === '\n' ? PATH_WEIGHT : shape.startsWith('new\n') ? 0.01 : 1),
    0,
  );
}

/** By the name that gives them. */
function byName(shapes: Shapes, among: Iterable<string>): Map<string, string[]> {
  const named = new Map<string, string[]>();
  for (const shape of among) for (const name of shapes.get(shape) ?? []) remember(named, name, () => []).push(shape);
  return named;
}

interface Choice {
  names: string[];
  shared: string[];
}

/** The most in common, and then the fewest words, so that what all the names share stays in the recipe. */
function best(choices: readonly Choice[]): Choice | undefined {
  const words = ({ names }: Choice): number => names.join(' ').split(' ').length;
  return [...choices].sort((a, b) => weightOf(b.shared) - weightOf(a.shared) || words(a) - words(b))[0];
}

/** A name for each commit, all different, such that the commits have the most in common once it is blanked out. */
export function varyingNames(samples: readonly Sample[]): Name[] | undefined {
  const [first = new Map() as Shapes, ...others] = samples.map(shapesOfSample);
  const common = [...first.keys()].filter((shape) => others.every((other) => other.has(shape)));
  const extend = (choice: Choice | undefined, other: Shapes): Choice | undefined =>
    choice &&
    best(
      [...byName(other, choice.shared)]
        .filter(([name]) => !choice.names.includes(name))
        .map(([name, shared]) => ({ names: [...choice.names, name], shared })),
    );
  const choices = [...byName(first, common)].flatMap(
    ([name, shared]) => others.reduce<Choice | undefined>(extend, { names: [name], shared }) ?? [],
  );
  const chosen = best(choices);
  return chosen && weightOf(chosen.shared) >= 1 ? chosen.names.map((name) => name.split(' ')) : undefined;
}
