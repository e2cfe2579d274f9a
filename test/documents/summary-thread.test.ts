import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { InputError, UnavailableError } from '../../src/base/errors.ts';
import { packagePath, readFile } from '../../src/base/files.ts';
import { UnusableDocument } from '../../src/documents/read/unusable.ts';
import { IN_THIS_THREAD } from '../../src/documents/summary-work/summary-work.ts';
import { SummaryThread } from '../../src/documents/summary-work/thread.ts';
import { openTerminology } from '../../src/documents/terminology/terminology.ts';
import { GERMAN_GATEWAY } from '../../src/national/de/identifiers.ts';
import { temporaryFolder } from '../support/folders.ts';
import { entitledPatient, ownPair, wholeFlow } from '../support/pair.ts';

const SOURCE = readFile(packagePath('profiles/documents/erika-musterfrau.xml'));

test("a thread writes the same bytes with the user's terminology, keeps the kind of a defect, and starts anew", async () => {
  const table = join(temporaryFolder(), 'names.csv');
  writeFileSync(table, 'system,code,valueSets,en\nicd10Ehdsi,I10,illness,Named by the user\n');
  const terminology = await openTerminology(table);
  writeFileSync(table, 'changed since the start');
  const thread = new SummaryThread(terminology);
  onTestFinished(() => thread.close());

  const stopped = thread.read(SOURCE).catch((error) => error);
  await thread.close();
  expect(await stopped).toBeInstanceOf(UnavailableError);

  const reading = await thread.read(SOURCE);
  expect(reading).toEqual(await IN_THIS_THREAD.read(SOURCE));
  const options = { gateway: GERMAN_GATEWAY, now: new Date(0), documentId: { root: '2.999.1' }, terminology };
  const [level3, level1] = await Promise.all([3, 1].map((level) => thread.write(reading.summary, level, options)));
  expect(level3).toEqual(await IN_THIS_THREAD.write(reading.summary, 3, options));
  expect(level1).toEqual(await IN_THIS_THREAD.write(reading.summary, 1, options));
  expect(level3.xml).toContain('Named by the user');

  await expect(thread.read(Buffer.from('%PDF-1.4'))).rejects.toThrow(InputError);
  const empty = readFile(packagePath('features/data/bare-prescription.xml'));
  const [there, here] = await Promise.all([thread, IN_THIS_THREAD].map((work) => work.read(empty).catch((e) => e)));
  expect(there).toBeInstanceOf(UnusableDocument);
  expect([there.defect, there.message]).toEqual([here.defect, here.message]);
});

test('only a long summary goes to the thread', async () => {
  const written = vi.spyOn(SummaryThread.prototype, 'write');
  onTestFinished(() => written.mockRestore());
  const { client } = await ownPair();
  const call = await entitledPatient(client);
  await wholeFlow(client, call);
  expect(written).not.toHaveBeenCalled();

  const diagnoses = Array.from({ length: 250 }, (_, n) => ({ text: `Befund ${n}`, code: 'I10.90' }));
  await client.generateEpka(call.patient.id, { diagnoses });
  const { retrieved } = await wholeFlow(client, call);
  expect(written.mock.calls.map(([, level]) => level)).toEqual([3, 1]);
  expect(retrieved.response.documents[0].content.toString()).toContain('Befund 249');
});
