/** `missing` is not wired up, `broken` is wired up and wrong, and `skipped` does not apply here. */
export type Status = 'ok' | 'missing' | 'broken' | 'skipped';

export interface Diagnosis {
  status: Status;
  detail: string;
  /** What mends it: a command, with any words that go before it. */
  fix?: { hint?: string; command: string };
}

export function ok(detail: string): Diagnosis {
  return { status: 'ok', detail };
}

export function skipped(detail: string): Diagnosis {
  return { status: 'skipped', detail };
}

export function trouble(status: 'missing' | 'broken', detail: string, command: string, hint?: string): Diagnosis {
  return { status, detail, fix: hint === undefined ? { command } : { hint, command } };
}

export function own(args: string): string {
  return `npx harness-verify ${args}`;
}
