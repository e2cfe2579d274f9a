import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MEMBER_COUNTRIES } from '../../src/base/countries.ts';
import { ITI_41 } from '../../src/ihe/transactions.ts';
import { referenceTo } from '../../src/ihe/xca/retrieve.ts';
import { DOCUMENT_CLASS, loincClass } from '../../src/ihe/xds/codes.ts';
import { ORIGINAL_CLASSES } from '../../src/national/listing.ts';
import { textsOf } from '../../src/steps/texts.ts';
import { edited, post, usePair } from '../support/pair.ts';

const pair = usePair();
const SCAN = readFileSync(join(import.meta.dirname, '../../features/data/scan.png'));

/** Germany's arc, its ids' forms, its systems and names, and sentences that only its specification has. */
const GERMANY = [
  /\b1\.2\.276\.[\d.]+/,
  /\b(?:PS|eP)\.(?:XML|PDF)\b|\b[A-Z]\d{9}\b/,
  /\b(?:KVNR|PZN|ePKA|ePA|KBV|ICD-10-GM|de-DE|DE)\b/,
  /german|deutsch|gematik|fhir\.de|bfarm|Prüfstein|access code|health insurant/i,
  /Patient Identification Error|contact your service provider|Please ask the patient|Assurance=|HP Missing Attributes/,
];
const GERMAN_WORDS = /\b(?:und|nicht|keine?|für|Patientenkurzakte|Notfalldaten|Rezept|Tablette[n]?|Arzt|Dosierung)\b/;

async function germanIn(entity, patterns) {
  const { readable, markup } = await textsOf(entity);
  // Random ids and digests can spell anything.
  const text = [...readable, ...markup].join('\n').replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|[\w+/]{40,}/gi, ' ');
  return patterns.flatMap((pattern) => pattern.exec(text)?.[0] ?? []);
}

/** The demo patient's whole flow. Returns its answers, and what the refusals go on from. */
async function flow(client, country) {
  const [patient] = await client.patients();
  const { accessCode } = await client.grant(patient.id, country);
  await client.upload(patient.id, SCAN, { kind: 'image' });
  const held = (await client.prescriptions.stored(patient.id)).at(-1);
  const search = { country, patient: { ...patient.search, accessCode } };
  const call = { country, patient: { id: patient.returnedId.extension, root: patient.returnedId.root, accessCode } };
  const pharmacy = { ...call, ida: { profile: 'idaPharmacist' }, trc: { prescriptionId: held?.id, pin: held?.pin } };

  const answers = { identification: await client.identify(search) };
  const fetch = async (name, by, classes) => {
    answers[`${name} list`] = await client.find(by, { classes });
    const references = answers[`${name} list`].response.entries.map(referenceTo);
    answers[name] = await client.retrieve(by, references);
    return references;
  };
  const summary = await fetch('summary', call, [DOCUMENT_CLASS.patientSummary]);
  await fetch('original', call, ORIGINAL_CLASSES);
  if (!held) return { answers };
  const prescriptions = await fetch('prescription', pharmacy, [DOCUMENT_CLASS.prescription]);
  const ids = [held.level3Id];
  answers.dispensation = await client.prescriptions.dispense(pharmacy, ids);
  answers.discard = await client.prescriptions.discard(pharmacy, ids);
  return { answers, patient, search, call, pharmacy, summary, prescriptions, ids };
}

/** Departures from a sound call, each tried in every transaction. */
const BAD_CALLS = {
  'an unknown patient': ({ patient }) => ({ patient: { ...patient, id: '0' } }),
  'a foreign root': ({ patient }) => ({ patient: { ...patient, root: '2.999.9', moreIds: [] } }),
  'too few permissions': ({ ida }) => ({ ida: { ...ida, permissions: ['PRD-016'] } }),
  'a false signature': ({ ida }) => ({ ida: { ...ida, invalidSignature: true } }),
  'an expired IdA': ({ ida }) => ({ ida: { ...ida, notBefore: -90, notOnOrAfter: -60 } }),
  "another country's seal": ({ ida }) => ({ ida: { ...ida, signer: 'IE' } }),
};

async function refusals(client, { answers: sound, patient, search, call, pharmacy, summary, prescriptions, ids }) {
  const { prescriptions: counter, options } = client;
  const requests = {
    identification: [search, (by) => client.identify(by)],
    search: [call, (by) => client.find(by)],
    retrieval: [call, (by) => client.retrieve(by, summary)],
    dispensation: [pharmacy, (by) => counter.dispense(by, ids)],
  };
  const answers = {};
  const tryEach = async (name, depart = () => ({}), only = Object.keys(requests)) => {
    for (const key of only) {
      const [by, send] = requests[key];
      answers[`${key} with ${name}`] = await send({ ...by, ...depart(by) });
    }
  };
  for (const [name, depart] of Object.entries(BAD_CALLS)) await tryEach(name, depart);
  await tryEach('another professional', ({ trc }) => ({ trc: { ...trc, nameId: 'other' } }), ['search']);
  await tryEach('a false TRC', ({ trc }) => ({ trc: { ...trc, invalidSignature: true } }), ['search']);
  await tryEach('another patient in the TRC', () => ({ trc: { subjectId: '0^^^&2.999.9&ISO' } }), ['search']);
  for (const kind of ['backend-down', 'missing-assertion']) {
    await client.inject({ kind, countryA: options.countryA, times: 4 });
    await tryEach(kind);
  }

  const [first] = summary;
  const others = {
    'a wrong receiver': () => client.identify(search, { receiver: '2.999.9' }),
    'an unknown class': () => client.find(call, { classes: [loincClass('0-0')] }),
    'no such original': () => client.find(call, { classes: [loincClass('11502-2')] }),
    'an unknown document': () => client.retrieve(call, [{ ...first, documentUniqueId: '2.999.9^1' }]),
    'a wrong repository': () => client.retrieve(call, [{ ...first, repositoryUniqueId: '2.999.9' }]),
    'a wrong community': () => client.retrieve(call, [{ ...first, homeCommunityId: 'urn:oid:2.999.9' }]),
    'an unknown prescription': () => counter.dispense(pharmacy, ['2.999.9^1']),
    'a second discard': () => counter.discard(pharmacy, ids),
    'an unknown format': () =>
      client.trigger('provideAndRegisterSetOfDocuments', ITI_41, pharmacy, {
        dispensations: [{ prescriptionId: ids[0], isSubstituted: false }],
        formatCode: 'urn:example:other',
      }),
    'a second dispensation': () => counter.dispense(pharmacy, ids).then(() => counter.dispense(pharmacy, ids)),
    'a dispensed prescription': () =>
      client.retrieve(
        pharmacy,
        prescriptions.filter(({ documentUniqueId }) => ids.includes(documentUniqueId)),
      ),
  };
  for (const [name, send] of Object.entries(others)) answers[name] = await send();

  const mask = await client.searchMask();
  if (mask.documentFields.length > 0) answers['no prescription id'] = await counter.find({ ...pharmacy, trc: {} });
  if (search.patient.moreIds || search.patient.traits)
    answers['half a mask'] = await client.identify({ ...search, patient: { id: patient.id } });

  const { url } = (await client.countries()).find(({ code }) => code === options.countryA);
  const { sent } = sound['summary list'];
  const broken = {
    'no XML': { body: Buffer.from('no XML') },
    'an unknown action': edited(sent, (text) => text.replaceAll('2007:CrossGatewayQuery', '2007:Other')),
  };
  for (const [name, entity] of Object.entries(broken)) {
    const { status, entity: received } = await post({ ...pair, soapUrl: url }, entity);
    answers[name] = { outcome: status === 200 ? 'success' : 'fault', received };
  }

  for (const { uniqueId, kind } of patient.documents)
    if (kind === 'summary') await client.removeDocument(patient.id, uniqueId);
  answers['no summary'] = await client.find(call);
  await client.revoke(patient.id);
  // Where patients opt out, they are still identified.
  await tryEach('no consent', undefined, Object.keys(requests).slice(options.countryA === 'DK' ? 1 : 0));
  return answers;
}

const namesOf = (answers, fits) => Object.keys(answers).filter((name) => fits(answers[name]));

async function findings(answers, patterns) {
  const found = [];
  for (const [name, { received }] of Object.entries(answers)) {
    for (const text of await germanIn(received, patterns)) found.push(`${name}: ${text}`);
  }
  return found;
}

test.each(Object.keys(MEMBER_COUNTRIES).filter((code) => code !== 'DE'))(
  'no answer of %s carries a German id, name or text',
  async (code) => {
    const client = pair.client.forCountry(code);
    const served = await flow(client, 'NL');
    expect(namesOf(served.answers, ({ outcome }) => outcome !== 'success')).toEqual([]);
    expect(served.answers.summary.response.documents).toHaveLength(2);
    const refused = await refusals(client, served);
    expect(namesOf(refused, ({ outcome }) => !['refused', 'fault'].includes(outcome))).toEqual([]);

    // Austria's documents are rightly in German; its refusals are not.
    const inDocuments = code === 'AT' ? GERMANY : [...GERMANY, GERMAN_WORDS];
    expect(await findings(served.answers, inDocuments)).toEqual([]);
    expect(await findings(refused, [...GERMANY, GERMAN_WORDS])).toEqual([]);
  },
);

test("each pattern finds something in Germany's answers, also inside the PDF", async () => {
  const client = pair.client.forCountry('DE');
  const { answers } = await flow(client, 'NL');
  answers.refusal = await client.identify({ country: 'NL', patient: { id: 'X990000010', accessCode: 'AAAAAA' } });
  for (const pattern of [...GERMANY, GERMAN_WORDS]) expect(await findings(answers, [pattern]), pattern).not.toEqual([]);

  const pdf = answers.summary.response.documents.find(({ documentUniqueId }) => documentUniqueId.endsWith('PDF'));
  const base64 = /JVBERi0[^<]+/.exec(pdf.content.toString())[0];
  expect(await germanIn({ body: Buffer.from(base64, 'base64') }, GERMANY)).toContainEqual(
    expect.stringMatching(/^X99/),
  );
});
