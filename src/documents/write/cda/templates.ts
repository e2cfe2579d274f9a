import { el, type XmlNode } from '../../../xml/build.ts';

/** A template of eHDSI: `1.n` documents, `2.n` sections, `3.n` entries. */
export const ehdsi = (suffix: string): string => `1.3.6.1.4.1.12559.11.10.1.3.1.${suffix}`;

/** A template of IHE Patient Care Coordination. */
export const pcc = (suffix: string): string => `1.3.6.1.4.1.19376.1.5.3.1.${suffix}`;

/** A template of HL7's Continuity of Care Document. */
export const ccd = (suffix: string): string => `2.16.840.1.113883.10.20.1.${suffix}`;

export function templateIds(...roots: string[]): XmlNode[] {
  return roots.map((root) => el('templateId', { root }));
}
