import { commands } from './commands.generated.js';
import { dispatch } from './dispatch.js';

void dispatch(commands, process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
