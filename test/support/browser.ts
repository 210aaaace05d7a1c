import fs from 'node:fs';
import { chromium, type Browser } from 'playwright-core';
import { vi } from 'vitest';

async function launchPackaged() {
  // Only on AWS Lambda does the package also unpack the libraries and fonts that a bare system lacks.
  vi.stubEnv('AWS_EXECUTION_ENV', 'AWS_Lambda_nodejs20.x');
  for (const name of ['LD_LIBRARY_PATH', 'FONTCONFIG_PATH']) vi.stubEnv(name, undefined);
  try {
    const { default: packaged } = await import('@sparticuz/chromium');
    return await chromium.launch({ executablePath: await packaged.executablePath() });
  } finally {
    vi.unstubAllEnvs();
  }
}

/** `CHROMIUM`, the packaged one where it runs, or an installed Chrome. Undefined when there is none of them. */
export async function launchBrowser(): Promise<Browser | undefined> {
  if (process.env.CHROMIUM) return chromium.launch({ executablePath: process.env.CHROMIUM });
  if (process.platform === 'linux' && process.arch === 'x64' && fs.existsSync('/lib64/ld-linux-x86-64.so.2'))
    return launchPackaged();
  return chromium.launch({ channel: 'chrome' }).catch(() => undefined);
}
