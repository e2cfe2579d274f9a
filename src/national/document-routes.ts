import { z } from 'zod';
import { clinicalLists } from '../documents/generate/clinical-lists.ts';
import { EPKA_DEFECTS, epkaLists } from '../documents/write/epka/content.ts';
import { writeEpka } from '../documents/write/epka/epka.ts';
import { type ApiRoute, Download, route } from '../http/route.ts';
import { documentOptions } from '../profiles/patient.ts';
import type { Validate } from '../validation/routes.ts';
import type { RegisteredPatient } from './patients.ts';
import { storeGenerated } from './seeding.ts';
import type { NationalSystem } from './system.ts';
import { storeDocument } from './upload.ts';
import { reportOn } from './upload-report.ts';

export const epkaRequest = epkaLists.extend({ defect: z.enum(EPKA_DEFECTS).optional() });

export function documentRoutes(system: () => NationalSystem, validate: Validate): ApiRoute[] {
  const patient = (id: string): RegisteredPatient => system().records.patients.get(id);
  return [
    route({
      operationId: 'uploadDocument',
      method: 'post',
      path: '/api/patients/:id/documents',
      summary:
        'Store a summary, which replaces the old one, or an original clinical document; with verbatim=true, a summary ' +
        'or prescription that is served byte for byte. The answer says what the file is, with its findings',
      query: documentOptions,
      upload: 'An ePKA, IPS, C-CDA or eHDSI CDA; as an original document, a PDF, PNG or JPEG',
      status: 201,
      handle: ({ params, query, bytes }) => {
        const whose = patient(params.id);
        const document = storeDocument(system(), whose.id, bytes, query);
        return reportOn(document, bytes, whose, { records: system().records, validate });
      },
    }),
    route({
      operationId: 'generateSummary',
      method: 'post',
      path: '/api/patients/:id/summary',
      summary: "Generate an IPS from lists of problems, medication and so on, and store it as the patient's summary",
      body: clinicalLists,
      status: 201,
      handle: ({ params, body }) => storeGenerated(system(), patient(params.id).id, body),
    }),
    route({
      operationId: 'generateEpka',
      method: 'post',
      path: '/api/patients/:id/epka',
      summary: "Generate an ePKA from lists of diagnoses, medication and so on, and store it as the patient's summary",
      body: epkaRequest,
      status: 201,
      handle: ({ params, body }) => {
        const { id, name, birthDate, gender } = patient(params.id);
        const epka = writeEpka(
          { ...body, patient: { kvnr: id, name, birthDate, gender } },
          system().records.clock.now(),
        );
        return storeDocument(system(), id, Buffer.from(epka), {});
      },
    }),
    route({
      operationId: 'downloadDocument',
      method: 'get',
      path: '/api/patients/:id/documents/:uniqueId',
      summary: 'Download a stored document, byte for byte',
      produces: '*/*',
      handle: ({ params }) => {
        const { documents } = system().records;
        const document = documents.get(params.id, params.uniqueId);
        const isSound = /^[\w.+-]+\/[\w.+-]+$/.test(document.mediaType);
        return new Download(isSound ? document.mediaType : 'application/octet-stream', documents.content(document));
      },
    }),
    route({
      operationId: 'removeDocument',
      method: 'delete',
      path: '/api/patients/:id/documents/:uniqueId',
      summary: 'Delete a stored document',
      status: 204,
      handle: ({ params }) => system().records.documents.remove(params.id, [params.uniqueId]),
    }),
  ];
}
