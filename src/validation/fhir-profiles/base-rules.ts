/** Rules of the specification that Medplum's validator lets pass. */
import { type Definitions, isPrimitiveType } from './definitions.ts';
import {
  childrenNamed,
  type InstanceElement,
  isJsonObject,
  type ProfileBreach,
  profileBreach,
  resourceRule,
  textAt,
} from './instance.ts';

const UUID = /^urn:uuid:[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const OID = /^urn:oid:[0-2](\.(0|[1-9]\d*))+$/;
const ABSOLUTE = /^[a-z][a-z\d+.-]*:/i;

export function baseBreaches(element: InstanceElement, definitions: Definitions): ProfileBreach[] {
  const { name, type, value, children } = element;
  if (element.isResource && !resourceRule(definitions, type)) {
    return [profileBreach(element, 'STRUCTURE', `Give ${name} a resourceType that FHIR defines; it is ${type}.`)];
  }
  const breaches = children
    .filter(({ base, name }) => base.name !== name && children.find((one) => one.base === base)?.name !== name)
    .map((child) => profileBreach(child, 'CARDINALITY', `Remove ${child.name}: ${child.base.name} takes one type.`));
  const isEmpty = isPrimitiveType(type) ? value === undefined || value === '' : !element.isResource;
  if (isEmpty && children.every((child) => child.name === 'id')) {
    breaches.push(profileBreach(element, 'STRUCTURE', `Give ${name} content, or remove it (ele-1).`));
  }
  for (const stray of strayNames(element)) {
    breaches.push(profileBreach(element, 'STRUCTURE', `Remove ${stray}, which FHIR does not define here.`));
  }
  const mistake = isJsonObject(value) && isPrimitiveType(type) ? `a plain ${type}` : wrongText(element);
  if (mistake) breaches.push(profileBreach(element, 'TYPE', `Make ${name} ${mistake}.`));
  return element.base.id === 'Bundle.entry' ? [...breaches, ...entryBreaches(element)] : breaches;
}

/** Only a resource has a `resourceType`, and only a primitive a twin with an underscore (json.html). */
function strayNames({ value, isResource, children }: InstanceElement): string[] {
  if (!isJsonObject(value)) return [];
  const twins = children.filter(({ type }) => !isPrimitiveType(type)).map(({ name }) => `_${name}`);
  const isDefined = isResource || children.some(({ name }) => name === 'resourceType');
  return [...new Set(twins), ...(isDefined ? [] : ['resourceType'])].filter((name) => name in value);
}

/** What a value should be, if it is not (datatypes.html). */
function wrongText({ name, type, value, parent }: InstanceElement): string | undefined {
  if (typeof value === 'number' && /int/i.test(type) && Math.abs(value) > 2 ** 31 - 1) return 'fit into 32 bits';
  if (typeof value !== 'string' || !value) return undefined;
  if (name === 'id' && parent?.isResource && !/^[A-Za-z\d.-]{1,64}$/.test(value)) {
    return 'at most 64 letters, digits, "-" and "."';
  }
  // Only the parts of a complex extension have plain names (extensibility.html).
  const isOuterExtension = parent?.type === 'Extension' && parent.parent?.type !== 'Extension';
  if (name === 'url' && isOuterExtension && !ABSOLUTE.test(value))
    return "the absolute URL of the extension's definition";
  if (['date', 'dateTime', 'instant'].includes(type)) return wrongDate(value);
  if (!['uri', 'url', 'canonical'].includes(type)) return undefined;
  if (value.startsWith('urn:uuid:') && !UUID.test(value)) return 'a UUID in lower case, as "urn:uuid:" promises';
  if (value.startsWith('urn:oid:') && !OID.test(value)) return 'an OID, as "urn:oid:" promises';
  return ['system', 'fullUrl'].includes(name) && !ABSOLUTE.test(value) ? 'an absolute URI' : undefined;
}

function wrongDate(value: string): string | undefined {
  const day = /^\d{4}-(0[1-9]|1[0-2])-(29|3[01])/.exec(value)?.[0];
  if (day && !new Date(day).toISOString().startsWith(day)) return 'a day that the calendar has';
  const isWhole = /T\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/.test(value);
  return /^[\d-]+T/.test(value) && !isWhole ? 'a time with seconds and a time zone' : undefined;
}

/** bundle.html#bundle-unique */
function entryBreaches(entry: InstanceElement): ProfileBreach[] {
  const [resource] = childrenNamed(entry, 'resource');
  const [fullUrl, id] = [textAt(entry, 'fullUrl'), textAt(resource, 'id')];
  if (!fullUrl && resource && ['document', 'message'].includes(textAt(entry.parent, 'type') ?? '')) {
    return [profileBreach(entry, 'REFERENCE', 'Give the entry a fullUrl.')];
  }
  const restful = /^https?:.*\/([A-Z][A-Za-z]+\/[A-Za-z\d.-]{1,64})$/.exec(fullUrl ?? '')?.[1];
  if (!id || !restful?.startsWith(`${resource?.type}/`) || restful.endsWith(`/${id}`)) return [];
  return [profileBreach(entry, 'REFERENCE', `End the fullUrl with the resource's id, ${id}.`)];
}
