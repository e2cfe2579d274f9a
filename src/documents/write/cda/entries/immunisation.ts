import { el, type XmlNode } from '../../../../xml/build.ts';
import { SYSTEM } from '../../../model/code-systems.ts';
import type { Immunisation } from '../../../model/entries.ts';
import type { Concept } from '../../../model/values.ts';
import { fixedCode, transcoded } from '../coded.ts';
import type { CdaContext } from '../context.ts';
import { entryId } from '../identifiers.ts';
import { textReference } from '../narrative.ts';
import { ccd, ehdsi, pcc, templateIds } from '../templates.ts';
import { point, statusCode } from '../values.ts';
import { observation } from './observation.ts';

/** IHE's act codes, under the mistyped OID (1.3.5 for 1.3.6) that the template insists on. */
const IHE_ACT_CODE = '1.3.5.1.4.1.19376.1.5.3.2';

export function immunisationEntry(entry: Immunisation, context: CdaContext): XmlNode {
  const vaccine = el(
    'manufacturedMaterial',
    transcoded('code', entry.vaccine, ['vaccine'], context),
    el('name', entry.productName || { nullFlavor: 'UNK' }),
    entry.lotNumber && el('lotNumberText', entry.lotNumber),
  );
  const product = el('manufacturedProduct', { classCode: 'MANU' }, templateIds(ehdsi('3.18'), ccd('53')), vaccine);
  return el(
    'substanceAdministration',
    { classCode: 'SBADM', moodCode: 'EVN', negationInd: entry.negated ?? false },
    templateIds(ehdsi('3.19'), pcc('4.12'), ccd('24')),
    entryId(context, entry.id),
    el('code', { code: 'IMMUNIZ', codeSystem: IHE_ACT_CODE, displayName: 'Immunization' }),
    textReference(entry, context),
    statusCode('completed'),
    point('effectiveTime', entry.time),
    el('consumable', { typeCode: 'CSM' }, product),
    entry.targetDiseases.map((disease) => targetDisease(disease, context)),
    /^\d+$/.test(entry.doseNumber ?? '') && doseNumber(entry, context),
  );
}

function targetDisease(disease: Concept, context: CdaContext): XmlNode {
  const role = el(
    'participantRole',
    { classCode: 'AGNT' },
    transcoded('code', disease, ['illness'], context),
    el('playingEntity', { classCode: 'ENT', nullFlavor: 'UNK' }),
  );
  return el('participant', { typeCode: 'IND' }, role);
}

function doseNumber(subject: Immunisation, context: CdaContext): XmlNode {
  const parts = { templates: [ehdsi('3.28')], code: fixedCode('code', SYSTEM.loinc, '30973-2', context), subject };
  const value = el('value', { 'xsi:type': 'INT', value: subject.doseNumber });
  return el('entryRelationship', { typeCode: 'SUBJ' }, observation(parts, context, value));
}
