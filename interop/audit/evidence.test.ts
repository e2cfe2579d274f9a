import { join } from 'node:path';
import { expect, it } from 'vitest';
import { entitledPatient, post, usePair, wholeFlow } from '../../test/support/pair.ts';
import { sharedCertificates as certs } from '../../test/support/prepared.ts';
import { run, schemaErrors } from '../support/shared.ts';

const pair = usePair({ certs, countries: ['DE'] });

const verified = (xml) => run('xmlsec1', ['--verify', '--trusted-pem', join(certs, 'ca.pem'), '-'], xml).status === 0;

it("evidence is valid by ETSI's schema and by xmlsec1, until it is changed", async () => {
  const { client } = pair;
  const call = await entitledPatient(client);
  await wholeFlow(client, call);
  await client.find({ ...call, ida: { notOnOrAfter: -5 } });
  const { sent } = await client.find(call);
  const odd = sent.body.toString().replace(/(?<=MessageID[^>]*>)urn[^<]+/, 'Ζωή &lt;&amp;&#13;&#x2028;"1');
  await post(pair, { ...sent, body: Buffer.from(odd) });
  await post(pair, { body: Buffer.from('no XML') });

  const lists = (await client.exchanges()).map(({ id }) => client.json('GET', `/api/exchanges/${id}/evidence`));
  const documents = (await Promise.all(lists)).flat();
  expect(documents).toHaveLength(5 * 4 + 2 * 2);
  expect(documents.filter((xml) => xml.includes('Ζωή'))).toHaveLength(1);
  for (const xml of documents) {
    expect([schemaErrors(xml, '../samples/evidence/etsirem.xsd'), verified(xml)], xml).toEqual([[], true]);
  }
  expect(verified(documents[0].replace('>Acceptance<', '>Rejection<'))).toBe(false);
  expect(
    schemaErrors(documents[0].replace(/<EventTime>.*<\/EventTime>/, ''), '../samples/evidence/etsirem.xsd'),
  ).not.toEqual([]);
});
