import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { triggerFields } from '../../src/client/trigger.ts';
import { referenceTo } from '../../src/ihe/xca/retrieve.ts';
import { DOCUMENT_CLASS } from '../../src/ihe/xds/codes.ts';
import { GERMANY } from '../../src/national/de/identifiers.ts';
import { temporaryFolder } from '../../test/support/folders.ts';
import { ownPair } from '../../test/support/pair.ts';
import { run } from '../support/shared.ts';
import { gematikClasspath } from './classpath.ts';

const KVNR = 'X110571344';
const PERSON = {
  prefix: 'Gräfin',
  given: 'Maude Adelheid Lilo Johanna',
  family: 'GõdofskýTEST-ONLY',
  born: '19670630',
};
const INSTALLED_JDKS = '/usr/lib/jvm';

/** lib-ihe-xds is compiled for Java 21, which need not be the default. */
function newJava(): string {
  const installed = existsSync(INSTALLED_JDKS)
    ? readdirSync(INSTALLED_JDKS).map((name) => join(INSTALLED_JDKS, name))
    : [];
  const home = [process.env.JAVA_HOME ?? '', ...installed].find((folder) => {
    const release = join(folder, 'release');
    return existsSync(release) && Number(/JAVA_VERSION="(\d+)/.exec(readFileSync(release, 'utf8'))?.[1]) >= 21;
  });
  if (!home) throw new Error('set JAVA_HOME to a JDK of version 21 or later');
  return join(home, 'bin', 'java');
}

function readWithGematiksLibraries(answers: Record<string, unknown>) {
  const folder = temporaryFolder();
  for (const [name, answer] of Object.entries(answers)) writeFileSync(join(folder, name), JSON.stringify(answer));
  const files = Object.keys(answers).map((name) => join(folder, name));
  const program = join(import.meta.dirname, 'ReadAnswers.java');
  const java = run(newJava(), ['-cp', gematikClasspath(), program, ...files]);
  expect(java.status, java.stderr).toBe(0);
  return JSON.parse(java.stdout);
}

/** Runs both services, and keeps each answer of the trigger interface as it came. */
async function consult(options) {
  const { client } = await ownPair(options);
  const trigger = (operation, call, fields) =>
    client.json('POST', `/rest/triggerInterface/${operation}`, { ...triggerFields(call), ...fields });
  const flow = async (call, root, documentClass) => {
    const entries = (await client.find(call, { classes: [documentClass] })).response.entries;
    const xdsDocumentEntryClassCode = `('${documentClass.code}^^2.16.840.1.113883.6.1')`;
    return {
      entries,
      identify: await trigger('identifyPatient', call, { accessCodeAssigningAuthority: root }),
      find: await trigger('findDocuments', call, { xdsDocumentEntryClassCode }),
      retrieve:
        entries.length > 0 &&
        (await trigger('retrieveSetOfDocuments', call, { documentRequestSet: entries.map(referenceTo) })),
    };
  };
  const callWith = (country, { accessCode }) => ({ country, patient: { id: KVNR, accessCode } });

  await client.generateEpka(KVNR);
  const doctor = callWith('NL', await client.grant(KVNR, 'NL'));
  await client.json('POST', `/api/patients/${KVNR}/prescriptions`, { pzn: '07097020' });
  const access = await client.json('PUT', `/api/patients/${KVNR}/prescription-access`, { country: 'BE' });
  const pharmacist = { ...callWith('BE', access), ida: { profile: 'idaPauwels' }, trc: { profile: 'trcPauwels' } };
  const { patientSummaryRoot, prescriptionRoot } = GERMANY;
  const summary = await flow(doctor, patientSummaryRoot, DOCUMENT_CLASS.patientSummary);
  const refused = await flow(
    callWith('NL', { accessCode: '111111' }),
    patientSummaryRoot,
    DOCUMENT_CLASS.patientSummary,
  );
  const prescription = await flow(pharmacist, prescriptionRoot, DOCUMENT_CLASS.prescription);
  const dispensations = [{ prescriptionId: prescription.entries[0].uniqueId, isSubstituted: false }];
  const dispense = await trigger('provideAndRegisterSetOfDocuments', pharmacist, { dispensations });
  return { doctor, pharmacist, summary, refused, prescription, dispense };
}

test("gematik's libraries read every kind of answer under --compat gematik, and not the true wire", async () => {
  const { doctor, pharmacist, summary, refused, prescription, dispense } = await consult({ compat: 'gematik' });
  const read = readWithGematiksLibraries({
    identify: summary.identify,
    find: summary.find,
    retrieve: summary.retrieve,
    refusedIdentify: refused.identify,
    refusedFind: refused.find,
    pharmacyIdentify: prescription.identify,
    pharmacyFind: prescription.find,
    pharmacyRetrieve: prescription.retrieve,
    dispense,
    wire: (await consult({})).summary.identify,
  });

  const patient = { ...PERSON, id: KVNR };
  const listing = ({ entries }) =>
    entries.map((entry) => [entry.uniqueId, entry.repositoryUniqueId, entry.classCode.code, entry.formatCode.code]);
  expect(read).toEqual({
    identify: { ...PERSON, id: `${KVNR}|${doctor.patient.accessCode}` },
    find: listing(summary),
    retrieve: [patient, expect.stringContaining(`${PERSON.given} ${PERSON.family}`)],
    refusedIdentify: { errors: ['ERROR_PI_GENERIC'] },
    refusedFind: { status: 'Failure', errors: ['ERROR_NO_CONSENT'] },
    pharmacyIdentify: { ...PERSON, id: `${KVNR}|${pharmacist.patient.accessCode}` },
    pharmacyFind: listing(prescription),
    pharmacyRetrieve: [patient, patient],
    dispense: { status: 'Success', errors: [] },
    wire: { unreadable: expect.stringContaining('SOAP') },
  });
});
