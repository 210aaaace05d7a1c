import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { text as readText } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { onTestFinished } from 'vitest';

/** What the model does when it is next asked: call a tool, or end its turn with some words. */
export type Move = { tool: string; input: object | string; namespace?: string } | { say: string };

/** The moves of an agent that the host starts, whose requests are known by a text in them. */
export interface Subagent {
  mark: string;
  moves: Move[];
}

type Event = Record<string, unknown>;

function geminiEvents(move: Move): Event[] {
  const part = 'say' in move ? { text: move.say } : { functionCall: { name: move.tool, args: move.input } };
  return [{ candidates: [{ finishReason: 'STOP', content: { role: 'model', parts: [part] } }] }];
}

function responsesEvents(move: Move, id: string): Event[] {
  const item =
    'say' in move
      ? { type: 'message', id, role: 'assistant', content: [{ type: 'output_text', text: move.say }] }
      : typeof move.input === 'string'
        ? { type: 'custom_tool_call', name: move.tool, call_id: id, input: move.input }
        : {
            type: 'function_call',
            name: move.tool,
            namespace: move.namespace,
            call_id: id,
            arguments: JSON.stringify(move.input),
          };
  return [
    { type: 'response.created', response: { id } },
    { type: 'response.output_item.done', item },
    { type: 'response.completed', response: { id } },
  ];
}

function chatEvents(move: Move, id: string): Event[] {
  const call = 'tool' in move && { name: move.tool, arguments: JSON.stringify(move.input) };
  const delta =
    'say' in move ? { content: move.say } : { tool_calls: [{ index: 0, id, type: 'function', function: call }] };
  return [
    {
      id,
      choices: [{ index: 0, delta: { role: 'assistant', ...delta }, finish_reason: call ? 'tool_calls' : 'stop' }],
    },
  ];
}

const PROTOCOLS: [RegExp, (move: Move, id: string) => Event[]][] = [
  [/:streamGenerateContent/, geminiEvents],
  [/^\/v1\/responses$/, responsesEvents],
  [/^\/v1\/chat\/completions$/, chatEvents],
];

/** A model on loopback that makes the given moves in turn, until the test ends. It keeps all that it was sent. */
export async function startModel(moves: Move[], subagent?: Subagent) {
  const left = [...moves];
  const leftToSubagent = [...(subagent?.moves ?? [])];
  const nextMove = async (body: string) => {
    if (subagent && body.includes(subagent.mark)) return leftToSubagent.shift();
    // Codex runs its agents side by side, and ends them with the first one's turn.
    while (left.length === 0 && leftToSubagent.length > 0 && server.listening) await setTimeout(100);
    return left.shift();
  };
  const requests: string[] = [];
  const unexpected: string[] = [];
  const server = http.createServer(async (request, response) => {
    const { url = '' } = request;
    const body = await readText(request);
    if (/:generateContent|:countTokens/.test(url)) {
      response.setHeader('content-type', 'application/json');
      return response.end(JSON.stringify({ totalTokens: 1, ...geminiEvents({ say: '{}' })[0] }));
    }
    const [, eventsOf] = PROTOCOLS.find(([form]) => form.test(url)) ?? [];
    if (!eventsOf) return (unexpected.push(url), response.writeHead(404).end());
    // A request with no tools asks for a title or a summary, and is no step of the work.
    const isStep = 'tools' in JSON.parse(body);
    if (isStep) requests.push(body);
    response.setHeader('content-type', 'text/event-stream');
    for (const event of eventsOf((isStep && (await nextMove(body))) || { say: 'Done.' }, `call_${requests.length}`))
      response.write(`${event.type ? `event: ${event.type}\n` : ''}data: ${JSON.stringify(event)}\n\n`);
    response.end(eventsOf === chatEvents ? 'data: [DONE]\n\n' : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests, unexpected };
}
