import { writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { writeFile } from '../../src/base/files.ts';
import { SERVICES_PATH } from '../../src/ihe/transaction.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { standalone } from '../../src/xml/build.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { runCli } from '../../test/support/cli.ts';
import { temporaryFolder } from '../../test/support/folders.ts';
import { entitledPatient, usePair } from '../../test/support/pair.ts';
import { sharedCertificates } from '../../test/support/prepared.ts';
import { sendRaw } from '../../test/support/wire.ts';
import { run, sharedPath } from '../support/shared.ts';

const pair = usePair({ schemas: sharedPath('schemas'), countries: ['DE'] });

async function get(path: string) {
  const answer = await (await sendRaw(pair, `GET ${path} HTTP/1.1\r\nHost: here\r\nConnection: close\r\n\r\n`)).answer;
  return answer.startsWith('HTTP/1.1 200') ? answer.slice(answer.indexOf('\r\n\r\n') + 4) : undefined;
}

/** Saves the schemas that a text refers to, and theirs, as a generator would fetch them. */
async function mirror(folder: string, text: string, base: string, seen = new Set()) {
  for (const [, location] of text.matchAll(/schemaLocation="([^"]+)"/g)) {
    const path = location.startsWith('https://here') ? new URL(location).pathname : posix.join(base, '..', location);
    if (seen.has(path)) continue;
    seen.add(path);
    const schema = await get(path);
    expect(schema, path).toBeDefined();
    writeFile(join(folder, path), schema);
    await mirror(folder, schema, path, seen);
  }
}

test.each([
  ['XCPD', 'identify'],
  ['XCA', 'find'],
])('by the types in the WSDL of %s, xmllint takes our request and refuses a wrong one', async (service, send) => {
  const folder = temporaryFolder();
  const wsdl = await get(`${SERVICES_PATH}/${service}_Service?wsdl`);
  await mirror(folder, wsdl, '');
  const { payload } = new SoapMessage((await pair.client[send](await entitledPatient(pair.client))).sent);
  const types = parseXml(wsdl)
    .find('types')
    .children.find((one) => one.attr('targetNamespace') === payload.namespace);
  writeFileSync(join(folder, 'types.xsd'), standalone(types).replaceAll('https://here/', ''));
  const check = (xml) => run('xmllint', ['--nonet', '--noout', '--schema', join(folder, 'types.xsd'), '-'], xml).status;
  const body = standalone(payload);
  expect([check(body), check(body.replace('>', '><unknown/>'))]).toEqual([0, 3]);
});

test('nothing but those schemas is served', async () => {
  for (const path of ['ihe/../cda/CDA_Pharma.xsd', 'ihe/%2e%2e/cda/CDA_Pharma.xsd', 'ihe/SOURCE.md', 'ihe/none.xsd']) {
    expect(await get(`${SERVICES_PATH}/schemas/${path}`)).toBeUndefined();
  }
});

test('the soap package builds its client from the typed WSDL in `check`', async () => {
  const { stdout } = await runCli(['check', '--url', pair.url, '--certs', sharedCertificates]);
  expect(stdout).toMatch(/pass .* wsdl/);
  expect(stdout).not.toMatch(/FAIL/);
});
