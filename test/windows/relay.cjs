// Runs inside Wine, because standard input and output do not cross its border: node relay.cjs JOB RESULT
/* eslint-disable @typescript-eslint/no-require-imports */
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const [jobFile, resultFile] = process.argv.slice(2);
const results = JSON.parse(fs.readFileSync(jobFile, 'utf8')).map(({ command, cwd, input = '' }) => {
  const env = { ...process.env, PATH: `${path.dirname(process.execPath)};${process.env.PATH}`, NO_COLOR: '1' };
  const options = { cwd, input, env, encoding: 'utf8' };
  const { status, stdout, stderr, error } = Array.isArray(command)
    ? spawnSync(process.execPath, command, options)
    : spawnSync(command, { ...options, shell: true });
  return { status, stdout, stderr: error?.message ?? stderr };
});
fs.writeFileSync(resultFile, JSON.stringify(results));
