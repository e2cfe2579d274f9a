import { expect, test } from 'vitest';
import { parseFhir } from '../../../src/fhir/parse.ts';
import { isAllowedEndpoint } from '../../../src/products/idmp/subscription-request.ts';
import { temporaryFolder } from '../../support/folders.ts';
import { ownPair } from '../../support/pair.ts';
import { hook, idmpCaller, subscription } from './support.ts';

test.each([
  ['http://hook.test/in', true],
  ['HTTP://HOOK.test:80/in/deeper?x=1', true],
  ['http://hook.test/inner', false],
  ['http://hook.test/in/../out', false],
  ['http://hook.test/in/%2e%2e/out', false],
  ['http://hook.test/in/..%2Fout', false],
  ['http://hook.test.other.test/in', false],
  ['http://hook.test@other.test/in', false],
  ['http://user@hook.test/in', false],
  ['http://hook.test:8080/in', false],
  ['https://hook.test/in', false],
  ['in', false],
])('with http://hook.test/in allowed, %s is %s', (endpoint, allowed) => {
  expect(isAllowedEndpoint(endpoint, ['http://hook.test/in'])).toBe(allowed);
});

test('subscribers hear of their topic, get heartbeats, and end', async () => {
  const { url, posts } = await hook();
  const simulator = await ownPair({ phpidEndpoints: [url], countries: ['DE'] });
  const { call, complete } = idmpCaller(simulator);
  const end = new Date(Date.now() + 5 * 3600_000).toISOString();
  const { json } = await call('POST', 'Subscription', subscription(`${url}/a`, { heartbeatPeriod: 3600, end }));
  const ofProducts = {
    topic: 'http://umcterminologies.org/SubscriptionTopic/med-prod-def',
    contentType: 'application/fhir+xml',
  };
  await call('POST', 'Subscription', subscription(`${url}/m`, ofProducts));
  const heard = (path) =>
    posts.filter((post) => post.path === path).map(({ body }) => parseFhir(body).get('entry.resource'));
  const { phpid } = await complete();
  await expect.poll(() => posts.length).toBe(2);
  expect(heard('/a')[0].value('notificationEvent.focus.reference')).toBe(
    `${simulator.url}/idmp/AdministrableProductDefinition/${phpid}`,
  );
  expect(heard('/m')[0].element.find('SubscriptionStatus/notificationEvent/focus').value('reference/@value')).toContain(
    '/MedicinalProductDefinition/LOCAL-',
  );
  await expect
    .poll(
      async () => {
        await simulator.client.json('POST', '/api/clock', { minutes: 61 });
        return heard('/a')[1]?.value('type');
      },
      { interval: 200 },
    )
    .toBe('heartbeat');
  await simulator.client.json('POST', '/api/clock', { hours: 5 });
  expect((await call('GET', `Subscription/${json.id}`)).json.status).toBe('off');
  await complete();
  await expect.poll(() => heard('/m').at(-1).value('eventsSinceSubscriptionStart')).toBe('2');
  expect(heard('/a').filter((one) => one.value('type') !== 'heartbeat')).toHaveLength(1);

  for (const [more, said] of [
    [{ channelType: { code: 'email' } }, 'must be rest-hook'],
    [{ content: 'full-resource' }, 'must be id-only'],
    [{ topic: 'http://example.org/other' }, 'adm-prod-def or med-prod-def'],
    [{ end: '2020-01-01T00:00:00Z' }, 'end must lie ahead'],
  ]) {
    expect(await call('POST', 'Subscription', subscription(url, more))).toMatchObject({
      status: 422,
      said: expect.stringContaining(said),
    });
  }
});

test('no redirect is followed, and without the setting nothing is posted, even for a stored Subscription', async () => {
  const elsewhere = await hook();
  const redirecting = await hook((response) => response.writeHead(307, { Location: elsewhere.url }).end());
  const options = { data: temporaryFolder(), countries: ['DE'] };
  const allowing = await ownPair({ ...options, phpidEndpoints: [redirecting.url, elsewhere.url] });
  const before = idmpCaller(allowing);
  const statusOf = async ({ call }, id) => (await call('GET', `Subscription/${id}`)).json.status;
  const redirected = (await before.call('POST', 'Subscription', subscription(redirecting.url))).json.id;
  await before.complete();
  await expect.poll(() => statusOf(before, redirected)).toBe('error');
  const stored = (await before.call('POST', 'Subscription', subscription(elsewhere.url))).json.id;
  await allowing.stop();

  const plain = await ownPair(options);
  const after = idmpCaller(plain, before.key);
  expect(await after.call('POST', 'Subscription', subscription(elsewhere.url))).toMatchObject({
    status: 403,
    said: expect.stringContaining('--phpid-endpoints'),
  });
  await after.complete();
  await expect.poll(() => statusOf(after, stored)).toBe('error');
  expect([redirecting.posts.length, elsewhere.posts.length]).toEqual([1, 0]);
  await plain.stop();
});
