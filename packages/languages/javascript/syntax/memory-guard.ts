import fs from 'node:fs';

/** Address space that a character of dense code takes at the most: in the parser's arena, as JSON, and as objects. */
const BYTES_PER_CHARACTER = 400;
const SMALL_ENOUGH = 200_000;

/** What `ulimit -v` leaves to this process. Only Linux enforces it. */
function addressSpaceLeft(): number {
  try {
    const limit = /^Max address space\s+(\d+)/m.exec(fs.readFileSync('/proc/self/limits', 'utf8'))?.[1];
    const usedKilobytes = limit && /^VmSize:\s+(\d+)/m.exec(fs.readFileSync('/proc/self/status', 'utf8'))?.[1];
    return usedKilobytes ? Number(limit) - Number(usedKilobytes) * 1024 : Infinity;
  } catch {
    return Infinity;
  }
}

/** The native parser takes the process down when it is refused memory. */
export function mayExhaustMemory(code: string, spaceLeft: () => number = addressSpaceLeft): boolean {
  return code.length > SMALL_ENOUGH && code.length * BYTES_PER_CHARACTER > spaceLeft();
}
