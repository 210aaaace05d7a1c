// The entry of the second thread of a large check.
import path from 'node:path';
import { loadQuickBundle } from './quick-bundle.js';

loadQuickBundle(path.join(__dirname, 'quick.cjs'), 'helper', require).exports.help();
