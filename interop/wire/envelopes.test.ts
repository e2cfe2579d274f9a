import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { SoapMessage } from '../../src/soap/read.ts';
import { validate } from '../../src/validation/validate.ts';
import { post, usePair } from '../../test/support/pair.ts';
import { sample, sharedPath } from '../support/shared.ts';

const pair = usePair();
const REQUESTS = readdirSync(sharedPath('samples/openncp-recorded')).filter((file) => file.startsWith('request-'));

it.each(REQUESTS)("the envelope of OpenNCP's %s passes country A and validate", async (file) => {
  const bytes = sample(`openncp-recorded/${file}`);
  const [head] = /^.*?\r?\n\r?\n/s.exec(bytes.toString('latin1'));
  const request = { contentType: /^content-type: (.*)$/im.exec(head)[1], body: bytes.subarray(head.length) };
  const { status, entity } = await post(pair, request, head.split(' ')[1]);
  expect([status, new SoapMessage(entity).relatesTo]).toEqual([
    200,
    /MessageID [^>]*>([^<]+)/.exec(bytes.toString())[1],
  ]);
  const { findings } = await validate(request.body);
  expect(findings.filter(({ rule, severity }) => rule.startsWith('SOAP-') && severity === 'error')).toEqual([]);
});
