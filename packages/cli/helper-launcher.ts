// The entry of the second thread of a large check.
import { factSources } from '../catalog/index.js';
import { helpMainThread, helpNeedsRules } from '../engine/index.js';
import { loadMain } from './load-main.js';

if (helpNeedsRules()) loadMain(__dirname, require).help();
else helpMainThread(factSources);
