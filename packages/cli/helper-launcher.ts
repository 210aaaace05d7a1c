// The entry of the second thread of a large check.
import { loadMain } from './load-main.js';

loadMain(__dirname, require).help();
