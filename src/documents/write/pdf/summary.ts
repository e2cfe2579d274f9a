import { fullName, type Party } from '../../model/parties.ts';
import type { Remark } from '../../model/remark.ts';
import type { PatientSummary } from '../../model/summary.ts';
import { CONTACT_KINDS, howToReach, patientFacts, whoIs } from '../narrative/people.ts';
import { narrateSections, narrativeBlocks } from '../narrative/sections.ts';
import { type Table, tableOf } from '../narrative/table.ts';
import { identifierText, joined, timeText } from '../narrative/words.ts';
import type { WriteOptions } from '../options.ts';
import { print } from './print.ts';

/** The Patient Summary as PDF/A-1b, in the source's own words and codes. */
export function writePdf(summary: PatientSummary, options: WriteOptions): Promise<{ pdf: Buffer; remarks: Remark[] }> {
  const { patient, updated, title, id } = summary;
  const people = peopleTable(summary);
  return print({
    title: 'Patient Summary',
    subtitle: joined(
      ' · ',
      title !== 'Patient Summary' && title,
      updated && `last updated ${timeText(updated)}`,
      `issued ${timeText(options.now.toISOString())}`,
      id && `source ${identifierText(id)}`,
    ),
    subject: fullName(patient.name),
    language: summary.language ?? options.gateway.language,
    created: options.now,
    facts: patientFacts(patient),
    sections: [
      ...narrateSections(summary.sections),
      ...summary.otherSections.map((other) => ({ title: other.title, blocks: narrativeBlocks(other.narrative) })),
      ...(people.rows.length > 0 ? [{ title: 'Contacts and authors', blocks: [people] }] : []),
    ],
  });
}

function peopleTable({ contacts, authors, legalAuthenticator, custodian }: PatientSummary): Table {
  const keeper: Party | undefined = custodian && { ids: [], addresses: [], telecoms: [], organisation: custodian };
  const people = [
    ...contacts.map((party) => ({ part: CONTACT_KINDS[party.kind], party })),
    ...authors.map((party) => ({ part: 'Author', party })),
    ...(legalAuthenticator ? [{ part: 'Signed by', party: legalAuthenticator }] : []),
    ...(keeper ? [{ part: 'Custodian', party: keeper }] : []),
  ];
  return tableOf<{ part: string; party: Party }>(people, [
    ['Role', ({ part }) => [part]],
    ['Name', ({ party }) => whoIs(party)],
    ['Contact', ({ party }) => howToReach(party, party.organisation)],
  ]);
}
