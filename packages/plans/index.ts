export { formatPlans } from './text.js';
export * from './verify-plans.js';
