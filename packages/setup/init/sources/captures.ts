import { escapeRegExp, type Project } from '../../../engine/index.js';
import type { ForbidSetting } from '../config-fragment.js';
import { matching } from '../file-selection.js';

/** A prohibition that was written out for one folder, and the names that set that folder apart. */
export interface Instance {
  names: string[];
  entry: ForbidSetting;
}

export function withoutCaptures(pattern: string): string {
  return pattern.replace(/<\w+>[^/*]*$/, '$&{,/**}').replace(/<\w+>/g, '*');
}

const captureAt = (at: number): string => (at === 0 ? '<name>' : `<name${at + 1}>`);

function rewritten(entry: ForbidSetting, change: (pattern: string) => string): ForbidSetting {
  return { ...entry, from: entry.from.map(change), to: entry.to.map(change) };
}

/** Says once, with captures, what at least `fewest` entries say alike, if that takes in no other file of today. */
export function generalised(project: Project, instances: readonly Instance[], fewest: number): ForbidSetting[] {
  for (const { names, entry } of instances) {
    const template = rewritten(entry, (pattern) =>
      names.reduce(
        (text, name, at) => text.replace(new RegExp(`(?<![\\w<])${escapeRegExp(name)}(?![\\w>])`, 'g'), captureAt(at)),
        pattern,
      ),
    );
    const filledFor = (each: Instance): ForbidSetting =>
      rewritten(template, (pattern) =>
        each.names.reduce((text, name, at) => text.replaceAll(captureAt(at), () => name), pattern),
      );
    const alike = instances.filter((each) => JSON.stringify(filledFor(each)) === JSON.stringify(each.entry));
    const isCaptured = (pattern: string): boolean =>
      pattern.startsWith('!') !== names.every((_, at) => pattern.split(captureAt(at)).length === 2);
    if (names.length === 0 || alike.length < fewest || !template.from.every(isCaptured)) continue;
    if (template.from.some((pattern) => /\{[^}]*</.test(pattern))) continue;
    const covered = new Set(alike.flatMap((each) => matching(project.files(), each.entry.from)));
    if (!matching(project.files(), template.from.map(withoutCaptures)).every((file) => covered.has(file))) continue;
    return [
      template,
      ...generalised(
        project,
        instances.filter((each) => !alike.includes(each)),
        Math.max(2, fewest),
      ),
    ];
  }
  return instances.map(({ entry }) => entry);
}
