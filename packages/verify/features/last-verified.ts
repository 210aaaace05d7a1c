import { parseFeatureList } from '../../analysis/index.js';
import { decodeText, gitBytes, tryGit, unlessUserError } from '../../engine/index.js';

const MOST_COMMITS = 100;

/** Undefined when the list cannot be read there. */
function passingAt(root: string, revision: string, file: string): string[] | undefined {
  return unlessUserError(() => {
    const text = decodeText(gitBytes(root, ['cat-file', 'blob', `${revision}:./${file}`]));
    return parseFeatureList(text, file).features.flatMap(({ id, passes }) => (passes ? [id] : []));
  });
}

/**
 * The last commit that set a flag to passing, or else the one that added the list. Other edits of the list, such as
 * a new feature, prove nothing about the code beside them. Undefined when git cannot say.
 */
export function lastVerified(root: string, file: string): string | undefined {
  const log = tryGit(root, ['--literal-pathspecs', 'log', `-${MOST_COMMITS}`, '--format=%H', '--', file]);
  return log?.match(/^[\da-f]+$/gm)?.find((commit) => {
    const before = passingAt(root, `${commit}^`, file);
    if (!before) return tryGit(root, ['cat-file', '-e', `${commit}^:./${file}`]) === undefined;
    return passingAt(root, commit, file)?.some((id) => !before.includes(id));
  });
}
