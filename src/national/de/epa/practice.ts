import { type Request, Router } from 'express';
import { z } from 'zod';
import { DAY } from '../../../base/clock.ts';
import { InputError } from '../../../base/errors.ts';
import { checked, jsonBody } from '../../../http/body.ts';
import type { Upload } from '../../documents.ts';
import type { RegisteredPatient } from '../../patients.ts';
import { driverCall, notSimulated, queryText } from './driver.ts';
import type { Epa } from './epa.ts';
import * as xds from './practice-metadata.ts';
import { RECORD_SYSTEM } from './record-systems.ts';

const DRIVER = '/services/epa/testdriver/api/v1';
const DOCUMENT = '/services/document';

const PRACTICE_CARD = {
  telematikId: '1-883110000163990',
  iccsn: '80276883110000163990',
  cardHolderName: 'Praxis Beispiel TEST-ONLY',
  cardHandle: 'SMC-B-1',
};

const TELEMATIK_ID = /^\d-\d{1,126}$/;

const forPatient = z.object({ kvnr: z.string().optional() });
const documentData = z.string().regex(/^[\sA-Za-z0-9+/=]*$/, 'expected base64');
const documentSet = z.object({ documentData, documentMetadata: xds.documentMetadata.default({}) });
const putRequest = forPatient.extend({ documentSets: z.array(documentSet).min(1) });
const deleteRequest = forPatient.extend({ entryUUIDs: z.array(z.string()) });
const findRequest = forPatient.extend({
  query: z.literal('FindDocuments').optional(),
  queryData: z.partialRecord(z.enum(Object.keys(xds.QUERY_PARAMETERS)), z.array(z.string())).default({}),
});

/** gematik's practice system (epa-ps-sim). The practice counts as entitled: some cases upload without asking. */
export function practiceRouter(epa: Epa): Router {
  const account = (request: Request, kvnr?: string): RegisteredPatient => {
    const id = kvnr ?? request.get('x-insurantid') ?? request.get('recordId');
    if (!id) throw new InputError('name the patient in kvnr or in the header x-insurantid');
    return epa.activeAccount(id);
  };

  return Router()
    .get(
      `${DRIVER}/cards`,
      driverCall(() => ({ smbInfo: [PRACTICE_CARD], hbaInfo: [], egkInfo: [] })),
    )
    .get(
      `${DRIVER}/information/ehr`,
      driverCall((request) => ({ fqdn: RECORD_SYSTEM[account(request).recordSystem].fqdn })),
    )
    .get(
      `${DRIVER}/login`,
      driverCall(
        (request) => {
          account(request);
          const telematikId = queryText(request, 'telematikId') ?? PRACTICE_CARD.telematikId;
          if (TELEMATIK_ID.test(telematikId)) return { telematikId };
          throw new InputError(`telematikId: "${telematikId}" is not an id such as ${PRACTICE_CARD.telematikId}`);
        },
        { telematikId: '0-0' },
      ),
    )
    .post(
      `${DRIVER}/entitlements`,
      driverCall(
        (request) => {
          account(request, checked(forPatient, jsonBody(request)).kvnr);
          // The suite reads this driver's times as local ones, which Jackson does with a `Z` but not with an offset.
          return { validTo: new Date(epa.clock.now().getTime() + 90 * DAY).toISOString() };
        },
        { validTo: new Date(0).toISOString() },
      ),
    )
    .post(
      `${DOCUMENT}/putDocuments`,
      driverCall((request) => {
        const { kvnr, documentSets } = checked(putRequest, jsonBody(request, { carriesFiles: true }));
        const { id } = account(request, kvnr);
        epa.atomically(() => documentSets.map((set) => epa.documents.add(id, uploadOf(set))));
        return {};
      }),
    )
    .post(
      `${DOCUMENT}/find`,
      driverCall((request) => {
        const { kvnr, queryData } = checked(findRequest, jsonBody(request));
        const patient = account(request, kvnr);
        const all = epa.documents.list(patient.id).map((document) => xds.metadataOf(document, patient));
        const documentsMetadata = all.filter((metadata) => xds.matches(metadata, queryData));
        return {
          registryObjectLists: { documentsMetadata, submissionSetsMetadata: [], foldersMetadata: [], associations: [] },
        };
      }),
    )
    .post(
      `${DOCUMENT}/deleteObjects`,
      driverCall((request) => {
        const { kvnr, entryUUIDs } = checked(deleteRequest, jsonBody(request));
        epa.documents.remove(account(request, kvnr).id, entryUUIDs);
        return {};
      }),
    )
    .use([DRIVER, DOCUMENT], driverCall(notSimulated));
}

function uploadOf({ documentData, documentMetadata: metadata }: z.infer<typeof documentSet>): Upload {
  const isEpka = xds.bareCode(metadata.formatCode ?? xds.EPKA_CODES.formatCode) === xds.EPKA_CODES.formatCode;
  return {
    kind: isEpka ? 'summary' : 'other',
    title: metadata.title ?? 'Patientenkurzakte',
    mediaType: metadata.mimeType ?? 'application/fhir+xml',
    content: Buffer.from(documentData, 'base64'),
    metadata,
  };
}
