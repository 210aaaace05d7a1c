/** The environment that this process was started in, which the commands that it runs inherit. */
export function inheritedEnvironment(): NodeJS.ProcessEnv {
  return process.env;
}
