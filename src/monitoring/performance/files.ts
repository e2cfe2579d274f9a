import { HOUR, MINUTE } from '../../base/clock.ts';
import { el, xmlDocument } from '../../xml/build.ts';
import type { Measurement } from './record.ts';

export const DELIVERY_KINDS = ['raw-data', 'self-report'] as const;
export type DeliveryKind = (typeof DELIVERY_KINDS)[number];

export const FILE_FORMATS = {
  'raw-data': { intervalMs: 5 * MINUTE, suffix: 'perf.log', mediaType: 'text/plain' },
  'self-report': { intervalMs: HOUR, suffix: 'inf.xml', mediaType: 'application/xml' },
} as const satisfies Record<DeliveryKind, object>;

/** gematik gives each operator's system such an id. This one is made up. */
const CONFIGURATION_ITEM = 'CI-0000000';

export function fileName(kind: DeliveryKind, start: number, end: number): string {
  return `${CONFIGURATION_ITEM}_${start}_${end}_${FILE_FORMATS[kind].suffix}`;
}

/** `timestamp;duration_in_ms;operation;status;message` for each record, or the word for "empty". */
export function rawData(records: readonly Measurement[]): string {
  const lines = records.map(({ startedAt, durationMs, useCase, status, country, errorCode, backendMs }) => {
    const message = JSON.stringify({ reqc: country ?? null, err: errorCode ?? null, bkdur: backendMs });
    // A certificate's country is other people's text, and must not open a sixth field.
    return `${Date.parse(startedAt)};${durationMs};${useCase};${status};${message.replaceAll(';', '\\u003b')}\r\n`;
  });
  return lines.join('') || 'leer';
}

/** gematik's `ProductInformation`, whose version has room for nothing but three numbers. */
export function selfReport(date: Date, version: string): string {
  const information = el(
    'ProductInformation',
    { xmlns: 'http://ws.gematik.de/int/version/ProductInformation/v1.1' },
    el('InformationDate', date.toISOString()),
    el('ProductTypeInformation', el('ProductType', 'NCPeH_FD'), el('ProductTypeVersion', '2.1.0')),
    el(
      'ProductIdentification',
      el('ProductVendorID', 'SIM'),
      el('ProductCode', 'NCPEHSIM'),
      el('ProductVersion', el('Central', version.replace(/[-+].*/, ''))),
    ),
    el('ProductMiscellaneous', el('ProductVendorName', 'ncpeh-sim'), el('ProductName', 'ncpeh-sim')),
  );
  return `${xmlDocument(information, { indent: true })}\n`;
}
