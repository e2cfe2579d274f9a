import { el, type XmlNode } from '../../../../xml/build.ts';
import { SYSTEM } from '../../../model/code-systems.ts';
import type { Medication } from '../../../model/entries.ts';
import type { Concept } from '../../../model/values.ts';
import { conceptWords } from '../../../read/common.ts';
import { fixedCode, transcoded } from '../coded.ts';
import type { CdaContext } from '../context.ts';
import { dosing } from '../dosage.ts';
import { entryId } from '../identifiers.ts';
import { material } from '../material.ts';
import { textReference } from '../narrative.ts';
import { ccd, ehdsi, pcc, templateIds } from '../templates.ts';
import { interval, statusCode } from '../values.ts';
import { observation, problemType, REFERS_TO } from './observation.ts';

const TEMPLATES = [ehdsi('3.4'), ccd('24')];

export function medicationEntry(medication: Medication, context: CdaContext): XmlNode {
  const moodCode = medication.intended ? 'INT' : 'EVN';
  // The template knows two statuses. Whatever is not taken now gets the one that no receiver reads as current.
  const isCurrent = !medication.negated && (medication.status === 'active' || medication.status === 'unknown');
  const status = isCurrent ? 'active' : 'completed';
  const unsure = !medication.negated && medication.status === 'unknown';
  if (unsure || medication.status === 'on-hold') {
    const { code, name } = medication.product;
    const state = unsure ? 'has an unknown status' : 'is on hold';
    context.remark(
      'missing-data',
      `${conceptWords(code) ?? name ?? 'a medicine'} ${state}, which eHDSI has no statusCode for; it is coded as ${status}, with the true status beside it`,
    );
  }
  const { template, schedule, subordinates } = dosing(medication, moodCode, status, context);
  return el(
    'substanceAdministration',
    { classCode: 'SBADM', moodCode, negationInd: medication.negated || undefined },
    templateIds(...TEMPLATES, template),
    entryId(context, medication.id),
    textReference(medication, context),
    statusCode(status),
    schedule,
    consumable(material(medication.product, ehdsi('3.32'), context)),
    subordinates,
    medication.reasons.map((one) => reason(one, context)),
    (unsure || medication.status === 'on-hold') && trueStatus(medication, context),
  );
}

/** The CCD's medication status tells a pause from an end, and an unknown status from an active one. */
function trueStatus(subject: Medication, context: CdaContext): XmlNode {
  const parts = { templates: [ccd('47')], code: fixedCode('code', SYSTEM.loinc, '33999-4', context), subject };
  const value =
    subject.status === 'on-hold'
      ? fixedCode('value', SYSTEM.snomed, '421139008', context, 'CE')
      : el('value', { 'xsi:type': 'CE', nullFlavor: 'UNK' });
  return el('entryRelationship', REFERS_TO, observation(parts, context, value));
}

function consumable(product: XmlNode): XmlNode {
  return el(
    'consumable',
    { typeCode: 'CSM' },
    el('manufacturedProduct', { classCode: 'MANU' }, templateIds(ehdsi('3.31')), product),
  );
}

function reason(subject: Concept, context: CdaContext): XmlNode {
  const parts = { templates: [ehdsi('3.41'), pcc('4.13')], id: entryId(context), code: problemType(context), subject };
  const value = transcoded('value', subject, ['illness', 'rare-disease'], context, 'CE');
  return el('entryRelationship', { typeCode: 'RSON' }, observation(parts, context, interval({}), value));
}

export function absentMedications(absence: string, subject: object, context: CdaContext): XmlNode {
  const nothing = { classCode: 'MMAT', determinerCode: 'KIND', nullFlavor: 'NA' };
  return el(
    'substanceAdministration',
    { classCode: 'SBADM', moodCode: 'INT' },
    templateIds(...TEMPLATES, pcc('4.7.1')),
    entryId(context),
    fixedCode('code', SYSTEM.absentUnknown, absence, context),
    textReference(subject, context),
    statusCode('completed'),
    el('effectiveTime', { 'xsi:type': 'IVL_TS', nullFlavor: 'UNK' }),
    el('effectiveTime', { nullFlavor: 'NA' }),
    consumable(el('manufacturedMaterial', nothing, templateIds(ehdsi('3.32')))),
  );
}
