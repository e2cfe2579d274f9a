import { expect, test } from 'vitest';
import { usePair } from '../support/pair.ts';

const pair = usePair({ countryA: 'DK', countries: ['DK'] });
const call = { country: 'NL', patient: { id: '0204549995' } };

test("outside Germany, the gateway's own errors name the community too, as XCA demands", async () => {
  const { client } = pair;
  const forged = { ...call, ida: { invalidSignature: true } };
  const foreign = { homeCommunityId: 'urn:oid:2.999', repositoryUniqueId: '1.2.208', documentUniqueId: '1L3' };
  const answers = [
    await client.find(forged),
    await client.find(call, { classes: [{ code: '12345-6', scheme: '2.16.840.1.113883.6.1' }] }),
    await client.retrieve(forged, [foreign]),
    await client.retrieve(call, [foreign]),
  ];
  expect(answers.flatMap(({ response }) => response.errors.map(({ location }) => location))).toEqual(
    Array(4).fill('urn:oid:1.2.208'),
  );
});
