/** The environment for git, in which it takes no optional lock and fetches nothing. */
export function gitEnvironment(extra: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  const env: NodeJS.ProcessEnv = { ...process.env, GIT_OPTIONAL_LOCKS: '0', GIT_NO_LAZY_FETCH: '1', ...extra };
  // Git sets GIT_DIR for hooks in a linked worktree, which would make any working folder the top level.
  if (!env.GIT_WORK_TREE && !extra.GIT_DIR) delete env.GIT_DIR;
  return env;
}
