import { guardedFeatureFile } from '../../analysis/index.js';
import { isGuarded, type Write } from '../../changes/index.js';
import type { Project } from '../../engine/index.js';
import { applyChunks } from './patch.js';
import { applyReplacement, applyToNearest } from './replacement.js';
import type { Operation } from './tool-calls.js';

/** The file after an operation, or else the new text whose place is not known. */
function resultOf(
  operation: Operation,
  text: string | undefined,
  mayGuess: () => boolean,
): { text: string | null } | { fragment: string } {
  const orElse = (result: string | undefined, fragment: () => string): ReturnType<typeof resultOf> =>
    result === undefined ? { fragment: fragment() } : { text: result };
  switch (operation.kind) {
    case 'write':
      return { text: operation.text };
    case 'delete':
      return { text: null };
    case 'replace': {
      const guess = (): string | undefined =>
        text && operation.old !== '' && mayGuess() ? applyToNearest(text, operation) : undefined;
      return orElse(applyReplacement(text, operation) ?? guess(), () => operation.new);
    }
    case 'patch': {
      const { chunks } = operation;
      return orElse(text === undefined ? text : applyChunks(text, chunks), () =>
        chunks.flatMap(({ added }) => added).join('\n'),
      );
    }
    case 'insert':
      return {
        text: (text ?? '').split('\n').toSpliced(operation.line, 0, operation.text.replace(/\n$/, '')).join('\n'),
      };
    case 'fragment':
      return text === undefined ? { text: operation.text } : { fragment: operation.text };
    case 'shell':
      return { fragment: '' };
  }
}

/** The files that some operations would leave, applied in order. Their paths are project paths. */
export function rebuild(project: Project, operations: readonly Operation[]): Write[] {
  const writes = new Map<string, Write>();
  for (const operation of operations) {
    const { path } = operation;
    const earlier = writes.get(path);
    const text = earlier?.text === undefined ? project.text(path) : (earlier.text ?? undefined);
    const result = resultOf(operation, text, () => !isGuarded(project, path) && path !== guardedFeatureFile(project));
    const write: Write =
      'text' in result
        ? { ...earlier, path, text: result.text }
        : { ...earlier, path, fragment: [earlier?.fragment ?? [], result.fragment].flat().join('\n') };
    const to = operation.kind === 'patch' ? (operation.moveTo ?? path) : path;
    if (to !== path) writes.set(path, { path, text: null });
    writes.set(
      to,
      to === path ? write : { ...write, path: to, text: write.text ?? text, movedFrom: earlier?.movedFrom ?? path },
    );
  }
  return [...writes.values()];
}
