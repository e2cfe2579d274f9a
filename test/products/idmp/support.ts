import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** A caller of `/idmp/` with a subscription key of its own. */
export function idmpCaller(simulator: { url: string; client }, key: string = randomUUID()) {
  const call = async (method, path, body?, headers = {}) => {
    const bytes = typeof body === 'string' ? Buffer.from(body) : body;
    const response = await simulator.client.send(method, `/idmp/${path}`, bytes, {
      'Ocp-Apim-Subscription-Key': key,
      ...headers,
    });
    const content = await response.text();
    const json = content.startsWith('{') ? JSON.parse(content) : undefined;
    const said = json?.issue?.map(({ diagnostics }) => diagnostics).join('; ');
    return { status: response.status, headers: response.headers, text: content, json, said };
  };
  const request = (product = 'BE-0101') => simulator.client.json('GET', `/api/products/${product}/phpid-request`);
  const advance = (id, body = {}) => simulator.client.json('POST', `/api/phpid/tasks/${id}/advance`, body);
  const file = async (task?) => (await call('POST', 'Task', task ?? (await request()))).json.id;
  const complete = async (task?) => advance(await file(task), { status: 'completed' });
  return { key, call, request, advance, file, complete };
}

/** A rest-hook endpoint on loopback, until the test ends. */
export async function hook(answer = (response, _request) => response.end()) {
  const posts: { path: string; body: string }[] = [];
  const server = createServer(async (request, response) => {
    posts.push({ path: request.url, body: await text(request) });
    answer(response, request);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { url: `http://127.0.0.1:${server.address().port}`, posts };
}

export const subscription = (endpoint, more = {}) => ({
  resourceType: 'Subscription',
  status: 'requested',
  topic: 'http://umcterminologies.org/SubscriptionTopic/adm-prod-def',
  channelType: { system: 'http://terminology.hl7.org/CodeSystem/subscription-channel-type', code: 'rest-hook' },
  endpoint,
  content: 'id-only',
  ...more,
});
