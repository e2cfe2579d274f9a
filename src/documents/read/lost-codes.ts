import { decodeText, plural } from '../../base/text.ts';
import type { FhirNode } from '../../fhir/node.ts';
import { parseFhir } from '../../fhir/parse.ts';
import type { XmlElement } from '../../xml/element.ts';
import { parseXml } from '../../xml/parse.ts';
import { systemOid } from '../model/code-systems.ts';
import type { Remark } from '../model/remark.ts';
import type { Coding } from '../model/values.ts';
import { codingText } from '../write/narrative/words.ts';
import { isEpka } from './epka/profile.ts';
import { DocumentBundle } from './fhir/document-bundle.ts';

/** FHIR elements in which HL7's own codes file a record or give its state. The output says that by its structure. */
const FILING = /^(category|clinicalStatus|verificationStatus|emptyReason|scope)$/;
const HL7_SYSTEM = /^https?:\/\/(terminology\.)?hl7\.org\//;

/** The codes that the ePKA's profiles fix, which only tell the kind of entry. */
const EPKA_KINDS =
  /^(57016-8|59284-0|AGNT|34878-9|77599-9|freitext|439401001|278919001|50239007\b.*|MORN|NOON|EVE|NIGHT)$/;

/**
 * A remark that lists the codes of a source document which neither the output nor another remark has.
 * The codes for the type of the document and of its sections are not counted.
 */
export function lostCodes(source: Uint8Array, output: string, remarks: readonly Remark[]): Remark[] {
  const text = decodeText(source);
  const root = /^\s*</.test(text) ? parseXml(text) : undefined;
  const codings = root?.is('hl7:ClinicalDocument') ? cdaCodings(root) : bundleCodings(parseFhir(text));
  const kept = new Set([output, ...remarks.map(({ message }) => message)].flatMap(tokens));
  // German codes carry markers after a space, which the readers take off.
  const lost = codings.filter(({ code }) => !kept.has(tokens(code)[0] ?? ''));
  const names = [...new Set(lost.map(codingText))];
  const message = `the output has at most the words for ${plural(names.length, 'code')} of the source: ${names.join(', ')}`;
  return names.length > 0 ? [{ kind: 'unmapped-code', message }] : [];
}

function tokens(text: string): string[] {
  return text.split(/[\s"'<>()[\],;:=|†*!+]+/).filter(Boolean);
}

function cdaCodings(root: XmlElement): Coding[] {
  return root.descendants().flatMap((element) => {
    const [system, code] = [element.value('@codeSystem'), element.value('@code')];
    const isType = element.name === 'code' && /^(ClinicalDocument|section)$/.test(element.parent?.name ?? '');
    return system && code && !isType ? { system, code } : [];
  });
}

function bundleCodings(root: FhirNode): Coding[] {
  const codings = fhirCodings(root);
  return isEpka(new DocumentBundle(root)) ? codings.filter(({ code }) => !EPKA_KINDS.test(code)) : codings;
}

function fhirCodings(node: FhirNode): Coding[] {
  const holder = node.parent?.resourceType ?? node.parent?.name;
  const isType = (holder === 'Composition' && node.name === 'type') || (holder === 'section' && node.name === 'code');
  if (isType || node.name === 'meta' || node.name === 'identifier') return [];
  const [uri = '', code] = [node.value('system'), node.value('code')];
  if (FILING.test(node.parent?.name ?? '') && HL7_SYSTEM.test(uri)) return [];
  const own = /^(coding|valueCoding)$/.test(node.name) && code ? [{ system: systemOid(uri) ?? uri, code }] : [];
  return [...own, ...node.children.flatMap(fhirCodings)];
}
