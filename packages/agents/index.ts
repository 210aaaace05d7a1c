// Hooks and the MCP server.
export { answerHook, PAYLOAD_BYTES } from './hooks/hook.js';
export { serveMcp } from './mcp.js';
