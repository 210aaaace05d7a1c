export { makeBranches, type BranchReport } from './branches.js';
export { fixProject, type FixReport } from './fix.js';
export { hasJournal } from './journal.js';
export { readMoves, type MoveRequest } from './move-requests.js';
export { formatBranches, formatFix } from './text.js';
export { recover } from './write-all.js';
