import { InputError } from '../../../base/errors.ts';
import { decodeText, parseJson } from '../../../base/text.ts';
import { type FhirJson, fhirElements } from '../../../fhir/write.ts';
import { type Content, rebuild, xmlDocument } from '../../../xml/build.ts';
import type { XmlElement } from '../../../xml/element.ts';
import { parseXml } from '../../../xml/parse.ts';
import type { EpkaIdentity } from './content.ts';
import { humanName, kvnrIdentifier } from './elements.ts';

const NO_PATIENT = 'the ePKA template is no FHIR bundle with a Patient';

/**
 * The template, in its own format, with a patient's KVNR, name and birth date. What the template lacks it goes on
 * lacking, so that a defective one keeps its defect. The patient's narrative, which tells of another person, goes.
 */
export function personaliseEpka(template: Uint8Array, patient: EpkaIdentity): string {
  const text = decodeText(template);
  const identity = {
    identifier: [kvnrIdentifier(patient.kvnr)],
    name: [humanName(patient.name)],
    birthDate: patient.birthDate,
  };
  return /^\s*[{[]/.test(text) ? inJson(parseJson(text), identity) : inXml(parseXml(text), identity);
}

function inJson(bundle: unknown, identity: FhirJson): string {
  const entries = (bundle as { entry?: { resource?: Record<string, unknown> }[] }).entry;
  const patient = [entries ?? []].flat().find((entry) => entry?.resource?.resourceType === 'Patient')?.resource;
  if (!patient) throw new InputError(NO_PATIENT);
  patient.text = undefined;
  for (const [name, value] of Object.entries(identity)) {
    if (patient[name] && value) patient[name] = value;
  }
  return `${JSON.stringify(bundle, undefined, 2)}\n`;
}

function inXml(bundle: XmlElement, identity: FhirJson): string {
  const patient = bundle.find('fhir:entry/resource/Patient');
  if (!patient) throw new InputError(NO_PATIENT);
  const prefix = patient.qualifiedName.slice(0, -patient.name.length);
  const replacement = (element: XmlElement): Content => {
    const { name } = element;
    if (element.parent !== patient) return undefined;
    if (name === 'text') return [];
    if (!Object.hasOwn(identity, name) || !identity[name] || (name === 'birthDate' && !element.attr('value')))
      return undefined;
    return element === patient.find(name) ? fhirElements({ [name]: identity[name] }, prefix) : [];
  };
  return `${xmlDocument(rebuild(bundle, replacement))}\n`;
}
