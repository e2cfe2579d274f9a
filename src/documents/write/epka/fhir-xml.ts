import { el, type XmlNode } from '../../../xml/build.ts';

/** A FHIR resource or element in its JSON form, with its members in the order of the specification. */
export type FhirJson = { readonly [name: string]: FhirValue | readonly FhirValue[] };
type FhirValue = FhirJson | string | number | boolean | undefined;

/** The members of a JSON element as XML elements. `prefix` is that of the FHIR namespace, with its colon. */
export function fhirElements(json: FhirJson, prefix = ''): XmlNode[] {
  const names = new Set(Object.keys(json).map((key) => key.replace(/^_/, '')));
  names.delete('resourceType');
  return [...names].flatMap((name) => {
    const [values, extras] = [listOf(json[name]), listOf(json[`_${name}`])];
    const length = Math.max(values.length, extras.length);
    return Array.from({ length }, (_, index) => element(name, values[index], extras[index], prefix));
  });
}

function listOf(member: FhirJson[string]): FhirValue[] {
  return [member ?? []].flat();
}

function element(name: string, value: FhirValue, extra: FhirValue, prefix: string): XmlNode {
  const tag = prefix + name;
  if (typeof value !== 'object') return el(tag, { value }, typeof extra === 'object' && fhirElements(extra, prefix));
  if (value.resourceType) return el(tag, el(`${prefix}${value.resourceType}`, fhirElements(value, prefix)));
  if (name !== 'extension') return el(tag, fhirElements(value, prefix));
  const { url, ...rest } = value;
  return el(tag, { url: String(url) }, fhirElements(rest, prefix));
}
