import { el, type XmlNode } from '../../xml/build.ts';
import { SYSTEM } from '../model/code-systems.ts';
import { fullName } from '../model/parties.ts';
import type { Remark } from '../model/remark.ts';
import { codeAttributes } from '../write/cda/coded.ts';
import { CdaContext } from '../write/cda/context.ts';
import { clinicalDocument, type Header } from '../write/cda/document.ts';
import { dosing } from '../write/cda/dosage.ts';
import { entryId, identifier } from '../write/cda/identifiers.ts';
import { narrativeText, textReference } from '../write/cda/narrative.ts';
import { nonXmlBody } from '../write/cda/non-xml-body.ts';
import { ccd, ehdsi, pcc, templateIds } from '../write/cda/templates.ts';
import { statusCode } from '../write/cda/values.ts';
import { narrativeBlocks } from '../write/narrative/sections.ts';
import { identifierText, joined, timeText } from '../write/narrative/words.ts';
import type { WriteOptions } from '../write/options.ts';
import { print } from '../write/pdf/print.ts';
import { howToReach, patientFacts, whoIs } from '../write/pdf/printout.ts';
import { PRESCRIPTION_LOINC, type PrescribedItem, type Prescription, substitutionCode } from './model.ts';
import { type Instruction, instructionsOf, itemTable } from './narrative.ts';
import { manufacturedProduct, packageCount } from './write-product.ts';

const TITLE = 'ePrescription';
const MEDICAL_DOCTORS = '221';
const IHE_ACT_CODE = '1.3.6.1.4.1.19376.1.5.3.2';
const ABOUT_THE_ITEM = { typeCode: 'SUBJ', inversionInd: true };

const INSTRUCTION_TEMPLATES = {
  PINSTRUCT: [ehdsi('3.12'), pcc('4.3'), ccd('49')],
  FINSTRUCT: [ehdsi('3.13'), pcc('4.3.1'), ccd('43')],
};

/** The ePrescription at level 3, with the medicine in eHDSI's codes. */
export function writePrescription(
  prescription: Prescription,
  options: WriteOptions,
): { xml: string; remarks: Remark[] } {
  const context = new CdaContext(options);
  const { id, item, narrative } = prescription;
  const instructions = instructionsOf(item);
  const section = el(
    'section',
    templateIds(ehdsi('2.1')),
    identifier(id),
    el('code', codeAttributes({ system: SYSTEM.loinc, code: '57828-6', display: 'Prescriptions' })),
    el('title', 'Prescriptions'),
    narrativeText([itemTable(item, instructions), ...narrativeBlocks(narrative)], context, item),
    el('entry', { typeCode: 'COMP' }, prescribedItem(item, instructions, context)),
  );
  const body = el('structuredBody', el('component', section));
  return { xml: clinicalDocument(header(prescription, ehdsi('1.1')), body, context), remarks: context.remarks };
}

/** The ePrescription at level 1: the same header around a PDF/A in the source's own words. */
export async function writePrescriptionLevel1(
  prescription: Prescription,
  options: WriteOptions,
): Promise<{ xml: string; pdf: Buffer; remarks: Remark[] }> {
  const { id, source = id, issued, patient, prescriber, item, narrative } = prescription;
  const prescriberLines = [...whoIs(prescriber), ...howToReach(prescriber, prescriber.organisation)];
  const { pdf, remarks } = await print({
    title: TITLE,
    subtitle: joined(' · ', identifierText(source), issued && `prescribed ${timeText(issued)}`),
    subject: fullName(patient.name),
    language: prescription.language ?? options.gateway.language,
    created: options.now,
    facts: patientFacts(patient),
    sections: [
      { title: 'Prescription', blocks: [itemTable(item), ...narrativeBlocks(narrative)] },
      { title: 'Prescriber', blocks: [prescriberLines.join('\n')] },
    ],
  });
  const context = new CdaContext(options);
  const level1 = { ...header(prescription, ehdsi('1.6')), parent: options.level3Id ?? source };
  const xml = clinicalDocument(level1, nonXmlBody({ mediaType: 'application/pdf', bytes: pdf }), context);
  return { xml, pdf, remarks: [...remarks, ...context.remarks] };
}

function header({ id, source, issued, language, patient, prescriber }: Prescription, template: string): Header {
  return {
    template,
    code: PRESCRIPTION_LOINC,
    title: TITLE,
    language,
    patient,
    authors: [prescriber],
    authored: issued,
    profession: MEDICAL_DOCTORS,
    legalAuthenticator: { ...prescriber, ids: prescriber.ids.slice(0, 1) },
    parent: source ?? id,
  };
}

function prescribedItem(item: PrescribedItem, instructions: Instruction[], context: CdaContext): XmlNode {
  const { template, schedule, subordinates } = dosing(item, 'INT', 'active', context);
  const supply = [el('independentInd', { value: false }), packageCount(item.packages, context)];
  return el(
    'substanceAdministration',
    { classCode: 'SBADM', moodCode: 'INT' },
    templateIds(ehdsi('3.2'), ccd('24'), template),
    entryId(context, item.id),
    textReference(item, context),
    statusCode('active'),
    schedule,
    el('consumable', { typeCode: 'CSM' }, manufacturedProduct(item.product, context)),
    subordinates,
    el('entryRelationship', { typeCode: 'COMP' }, el('supply', { classCode: 'SPLY', moodCode: 'RQO' }, supply)),
    el('entryRelationship', ABOUT_THE_ITEM, substitution(item.substitutionAllowed)),
    instructions.map((one) => el('entryRelationship', ABOUT_THE_ITEM, instructionAct(one, context))),
  );
}

function substitution(allowed: boolean): XmlNode {
  return el(
    'observation',
    { classCode: 'OBS', moodCode: 'EVN' },
    el('code', codeAttributes({ system: SYSTEM.actClass, code: 'SUBST', display: 'Substitution' })),
    el('value', { 'xsi:type': 'CE', ...codeAttributes(substitutionCode(allowed)) }),
  );
}

function instructionAct({ code, label, words }: Instruction, context: CdaContext): XmlNode {
  return el(
    'act',
    { classCode: 'ACT', moodCode: 'INT' },
    templateIds(...INSTRUCTION_TEMPLATES[code]),
    el('code', { code, codeSystem: IHE_ACT_CODE, codeSystemName: 'IHEActCode', displayName: label }),
    textReference(words, context),
    statusCode('completed'),
  );
}
