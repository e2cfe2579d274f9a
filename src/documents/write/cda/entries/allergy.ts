import { type Attributes, el, type XmlNode } from '../../../../xml/build.ts';
import { SYSTEM } from '../../../model/code-systems.ts';
import { type Allergy, isRuledOut, type Reaction } from '../../../model/entries.ts';
import { fixedCode, transcoded } from '../coded.ts';
import type { CdaContext } from '../context.ts';
import { entryId } from '../identifiers.ts';
import { ehdsi } from '../templates.ts';
import { interval } from '../values.ts';
import { concern } from './concern.ts';
import { observation, problemType, REFERS_TO, severity } from './observation.ts';

const TYPES = { allergy: '609328004', intolerance: '782197009', unspecified: '420134006' };
const SUBJECT = { typeCode: 'SUBJ' };

export function allergyEntry(allergy: Allergy, context: CdaContext): XmlNode {
  const { agent, period, status, criticality, certainty } = allergy;
  const detail = (relation: Attributes, template: string, loinc: string, system: string, value: string): XmlNode => {
    const parts = {
      templates: [ehdsi(template)],
      code: fixedCode('code', SYSTEM.loinc, loinc, context),
      subject: allergy,
    };
    return el(
      'entryRelationship',
      relation,
      observation(parts, context, fixedCode('value', system, value, context, 'CE')),
    );
  };
  const negated = isRuledOut(allergy);
  const allergen = transcoded('code', agent, ['allergen', 'ingredient', 'substance'], context);
  const finding = observation(
    {
      templates: [ehdsi('3.17')],
      negated,
      id: entryId(context, allergy.id),
      code: fixedCode('code', SYSTEM.snomed, TYPES[allergy.type ?? 'unspecified'], context),
      subject: allergy,
    },
    context,
    interval(period, status === 'resolved'),
    el(
      'participant',
      { typeCode: 'CSM' },
      el('participantRole', { classCode: 'MANU' }, el('playingEntity', { classCode: 'MMAT' }, allergen)),
    ),
    allergy.reactions.map((one) => reaction(one, context)),
    criticality && detail(SUBJECT, '3.33', '82606-5', SYSTEM.allergyCriticality, criticality),
    certainty && detail(SUBJECT, '3.35', '66455-7', SYSTEM.allergyCertainty, certainty),
    status && !negated && detail(REFERS_TO, '3.34', '33999-4', SYSTEM.allergyStatus, status),
  );
  return concern([ehdsi('3.16')], period, negated || status === 'resolved' || status === 'inactive', finding, context);
}

function reaction({ manifestation, period, severity: level }: Reaction, context: CdaContext): XmlNode {
  const finding = observation(
    { templates: [ehdsi('3.44')], id: entryId(context), code: problemType(context), subject: manifestation },
    context,
    interval(period),
    transcoded('value', manifestation, ['reaction', 'illness'], context, 'CD'),
    level && severity(level, manifestation, context),
  );
  return el('entryRelationship', { typeCode: 'MFST', inversionInd: true }, finding);
}

export function absentAllergies(absence: string, subject: object, context: CdaContext): XmlNode {
  const code = fixedCode('code', SYSTEM.snomed, TYPES.unspecified, context);
  const finding = observation(
    { templates: [ehdsi('3.17')], id: entryId(context), code, subject },
    context,
    interval({}),
    fixedCode('value', SYSTEM.absentUnknown, absence, context, 'CD'),
  );
  return concern([ehdsi('3.16')], {}, false, finding, context);
}
