export { explainPath, type PathExplanation } from './path.js';
export { formatExplanation } from './text.js';
export { explain, type Explanation } from './topic.js';
