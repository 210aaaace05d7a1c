import { mockAfterLifting, styleOf, type Lifted, type MockCopy, type Span } from '../../analysis/index.js';
import { applyTextEdits, replace, type Project, type TextEdit } from '../../engine/index.js';
import { mentionsOf, respecify, specifierFor } from '../../languages/index.js';

/** The ranges that leave a factory with only the properties that move, or only those that stay. */
function gapsAround(text: string, { properties }: MockCopy, moves: boolean): Span[] {
  const lastKept = properties.findLastIndex((each) => each.moves === moves);
  const [first, last] = [properties[0], properties.at(-1)];
  if (!first || !last) return [];
  if (lastKept < 0) return [{ start: text.lastIndexOf('{', first.start) + 1, end: text.indexOf('}', last.end) }];
  const before = properties
    .slice(0, lastKept)
    .flatMap((each, at) =>
      each.moves === moves ? [] : [{ start: each.start, end: (properties[at + 1] ?? last).start }],
    );
  return [...before, { start: (properties[lastKept] ?? last).end, end: last.end }];
}

/** A test that mocks a file goes on mocking the code that leaves it. `after` is the project with the new file in it. */
export function mockEdits(
  project: Project,
  after: Project,
  { file, to }: { file: string; to: string },
  lifted: Lifted,
): TextEdit[] {
  return mentionsOf(project, file).flatMap((mock) => {
    const copy = mockAfterLifting(project, mock, lifted);
    if (typeof copy !== 'object') return [];
    const test = mock.file;
    const text = project.text(test) ?? '';
    const { start, end } = copy.statement;
    const keepOnly = (moves: boolean): TextEdit[] => gapsAround(text, copy, moves).map((gap) => replace(test, gap, ''));
    const written = applyTextEdits(text.slice(0, end), [
      respecify(project, test, mock, specifierFor(after, test, to, mock.specifier)),
      ...keepOnly(true),
    ]).slice(start);
    if (!copy.keepsOld) return [replace(test, copy.statement, written)];
    return [replace(test, { start, end: start }, written + styleOf(project, test).lineEnd), ...keepOnly(false)];
  });
}
