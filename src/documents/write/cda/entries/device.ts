import { type Content, el, type XmlNode } from '../../../../xml/build.ts';
import { SYSTEM } from '../../../model/code-systems.ts';
import type { Device } from '../../../model/entries.ts';
import { conceptText } from '../../narrative/words.ts';
import { fixedCode, transcoded } from '../coded.ts';
import type { CdaContext } from '../context.ts';
import { entryId } from '../identifiers.ts';
import { textReference } from '../narrative.ts';
import { ehdsi, templateIds } from '../templates.ts';
import { interval } from '../values.ts';

function supply(use: Content[], device: Content[]): XmlNode {
  const playingDevice = el('playingDevice', { classCode: 'DEV', determinerCode: 'INSTANCE' }, device);
  return el(
    'supply',
    { classCode: 'SPLY', moodCode: 'EVN' },
    templateIds(ehdsi('3.5')),
    use,
    el('participant', { typeCode: 'DEV' }, el('participantRole', { classCode: 'MANU' }, playingDevice)),
  );
}

export function deviceEntry(device: Device, context: CdaContext): XmlNode | [] {
  // A supply cannot be negated, and the template gives it no status.
  if (device.negated) return context.skipNegated(conceptText(device.type));
  return supply(
    [entryId(context, device.id), textReference(device, context), interval(device.period, device.ended)],
    [transcoded('code', device.type, ['device'], context), device.name && el('manufacturerModelName', device.name)],
  );
}

export function absentDevices(absence: string, subject: object, context: CdaContext): XmlNode {
  return supply(
    [
      entryId(context),
      textReference(subject, context),
      el('effectiveTime', { 'xsi:type': 'IVL_TS' }, el('low', { nullFlavor: 'NA' })),
    ],
    [fixedCode('code', SYSTEM.absentUnknown, absence, context)],
  );
}
