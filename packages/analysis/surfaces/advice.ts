/** What to put in a test's title to make it this feature's. */
export function titleMark(id: string): string {
  return /^\d+(?:\.\d+)*$/.test(id) ? `#${id}` : id;
}

/** The command that passes a feature, safe to paste into a shell whatever the id holds. */
export function passCommand(id: string): string {
  const word = /^[\w.-]+$/.test(id) ? id : `'${id.replaceAll("'", "'\\''")}'`;
  return `harness-verify feature pass ${id.startsWith('-') ? '-- ' : ''}${word}`;
}
