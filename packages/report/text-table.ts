/** The lines of a table for a terminal. The first row is the header, and a column of numbers is aligned right. */
export function textTable(table: readonly (readonly string[])[]): string[] {
  const [header = [], ...rows] = table;
  const columns = header.map((_, at) => ({
    width: Math.max(...table.map((row) => row[at]?.length ?? 0)),
    isNumeric: rows.every((row) => /^\d+$/.test(row[at] ?? '')),
  }));
  return table.map((row) =>
    columns
      .map(({ width, isNumeric }, at) => (isNumeric ? row[at]?.padStart(width) : row[at]?.padEnd(width)))
      .join('  ')
      .trimEnd(),
  );
}
