// Loaded only for a plan, since its Markdown parser would slow every other question.
export { formatPlans, verifyPlans } from '../changes/index.js';
