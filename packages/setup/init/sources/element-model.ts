import { uniqueBy } from '../../../engine/index.js';

/** One way in which a tool finds elements. Each `<name>` in the pattern captures a part of the path. */
export interface ElementKind {
  layer: string;
  pattern: string;
  /** Each file is an element, where otherwise a folder is. */
  isFile?: boolean;
}

export interface Element {
  kind: ElementKind;
  values: Record<string, string>;
}

/** A tool's view of a project: files form elements, and rules hold between elements. */
export interface ElementModel {
  elementOf(file: string): Element | undefined;
  /** Is also asked about elements that do not exist yet. */
  allows(from: Element, to: Element, typeOnly: boolean): boolean;
  /** Captured values that rules name, which may hold wildcards. */
  mentioned?: readonly string[];
}

export const OTHER = '<other>';

export function capturesOf({ pattern }: Pick<ElementKind, 'pattern'>): string[] {
  return [...pattern.matchAll(/<(\w+)>/g)].map(([, name = '']) => name);
}

/** The pattern with some captures fixed, and `*` for the rest. */
export function fill({ pattern }: ElementKind, values: Record<string, string>): string {
  return pattern.replace(/<(\w+)>/g, (_, name: string) => values[name] ?? '*');
}

export function isSame(a: Element, b: Element): boolean {
  return a.kind === b.kind && !a.kind.isFile && capturesOf(a.kind).every((name) => a.values[name] === b.values[name]);
}

/**
 * Elements that may come to be, as `from` would tell them apart: each capture is one of its own, a stranger's or a
 * mentioned one. Without `from`, the first has `<name>` for each value, and so stands for any.
 */
export function imagined(kind: ElementKind, from?: Element, mentioned: readonly string[] = []): Element[] {
  const names = capturesOf(kind);
  const choices = (name: string): string[] => (from ? [OTHER, ...Object.values(from.values)] : [`<${name}>`]);
  const tuples = names.reduce<Record<string, string>[]>(
    (all, name) => all.flatMap((values) => choices(name).map((value) => ({ ...values, [name]: value }))),
    [{}],
  );
  const named = names.flatMap((name) => mentioned.map((value) => ({ ...tuples[0], [name]: value })));
  return uniqueBy([...tuples, ...named], (values) => JSON.stringify(values)).map((values) => ({ kind, values }));
}
