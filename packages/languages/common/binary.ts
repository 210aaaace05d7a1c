import type { Trouble } from '../../engine/index.js';

export const BINARY: Trouble = { kind: 'binary', message: 'it is binary data, not source code', offset: 0 };

export function looksBinary(text: string): boolean {
  return (
    text.includes('\0') && (text.slice(0, 4000).match(/[^\P{Cc}\s]/gu)?.length ?? 0) > Math.min(text.length, 4000) / 20
  );
}
