import type { XmlElement } from '../../../xml/element.ts';
import { lookUp, oneOf } from '../common.ts';
import { all, first } from './document.ts';

const ANY_STATEMENT = `realmCode typeId templateId id code text statusCode effectiveTime priorityCode languageCode specimen
  performer author informant participant entryRelationship reference`;

/**
 * What the readers understand of each clinical statement of CDA R2: its own elements, and its statuses.
 * A statement with any other element, attribute or status is not coded. No list has `subject`.
 */
export const UNDERSTOOD_STATEMENTS: Readonly<Record<string, { elements: string; statuses: string }>> = {
  act: { elements: ANY_STATEMENT, statuses: 'active completed aborted suspended' },
  observation: {
    elements: `${ANY_STATEMENT} derivationExpr repeatNumber value interpretationCode methodCode targetSiteCode referenceRange`,
    statuses: 'active completed final',
  },
  organizer: { elements: `${ANY_STATEMENT} component`, statuses: 'active completed final' },
  procedure: {
    elements: `${ANY_STATEMENT} methodCode approachSiteCode targetSiteCode`,
    statuses: 'active completed aborted cancelled new held',
  },
  substanceAdministration: {
    elements: `${ANY_STATEMENT} repeatNumber routeCode approachSiteCode doseQuantity rateQuantity maxDoseQuantity
      administrationUnitCode consumable precondition`,
    statuses: 'active completed aborted cancelled held suspended obsolete',
  },
  supply: {
    elements: `${ANY_STATEMENT} repeatNumber independentInd quantity expectedUseTime product`,
    statuses: 'active completed aborted cancelled new held',
  },
};

/** SNOMED CT's attributes for side, site, topography and severity. Any other, such as finding context, may negate. */
const PLAIN_QUALIFIERS = ['272741003', '78615007', '182353008', '363698007', '106233006', '246112005'];

const SUBJECT_CODES = [
  'code|value',
  'consumable/manufacturedProduct/manufacturedMaterial/code',
  'participant/participantRole/playingEntity|playingDevice/code',
];

export function statusOf(statement: XmlElement): string | undefined {
  return first(statement, 'statusCode')?.value('@code')?.toLowerCase();
}

/** Why a statement's codes must not stand alone; undefined if all that can change its meaning is understood. */
export function doubtAboutStatement(statement: XmlElement, readAs = statement.name): string | undefined {
  const understood = lookUp(UNDERSTOOD_STATEMENTS, statement.name);
  if (!understood) return undefined;
  const status = statusOf(statement);
  if (status && !lookUp(UNDERSTOOD_STATEMENTS, readAs)?.statuses.split(' ').includes(status))
    return `has the status "${status}"`;
  const names = understood.elements.split(/\s+/);
  // CDA R2 §1.4: an extension, which has another namespace, may not change the meaning of standard elements.
  const other = statement.children.find(
    (child) => child.namespace === statement.namespace && !names.includes(child.name) && !child.value('@nullFlavor'),
  );
  if (other) return other.name === 'subject' ? 'is about someone else' : `has the element ${other.name}`;
  return doubtAboutAttributes(statement) ?? doubtAboutCodes(statement);
}

function doubtAboutAttributes(statement: XmlElement): string | undefined {
  const flavor = statement.value('@nullFlavor') ?? statement.parent?.value('@nullFlavor');
  if (flavor) return `is not known to hold (nullFlavor ${flavor})`;
  const other = Object.keys(statement.attributes).find(
    (name) => !/^(classCode|moodCode|negationInd|ID)$|xmlns|[:}]type$/.test(name),
  );
  if (other) return `has the attribute ${other}`;
  const negation = statement.value('@negationInd') ?? 'false';
  const negatesGroup = negation === 'true' && first(statement, 'component/observation');
  return oneOf(['true', 'false'], negation) && !negatesGroup ? undefined : `has negationInd "${negation}"`;
}

function doubtAboutCodes(statement: XmlElement): string | undefined {
  for (const coded of SUBJECT_CODES.flatMap((path) => all(statement, path))) {
    // OTH beside a code says only that the code is outside the value set.
    const flavor = coded.value('@nullFlavor') ?? 'OTH';
    if (flavor !== 'OTH' && (coded.value('@code') || coded.value('@value')))
      return `has both a ${coded.name} and nullFlavor ${flavor}`;
  }
  const qualifier = all(statement, 'value/qualifier/name').find(
    (name) => name.value('@code') && !oneOf(PLAIN_QUALIFIERS, name.value('@code')),
  );
  return qualifier && `has the qualifier ${qualifier.value('@displayName') ?? qualifier.value('@code')}`;
}
