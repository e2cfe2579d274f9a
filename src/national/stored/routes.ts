import { type ApiRoute, route } from '../../http/route.ts';
import { prescriptionOrder } from '../../profiles/patient.ts';
import { type StoredPrescriptionView, storedPrescriptionView } from '../prescription-view.ts';
import type { StoredPrescription } from '../prescriptions.ts';
import type { NationalRecords } from '../system.ts';
import { prescribe } from './prescribe.ts';

export function storedPrescriptionRoutes(records: () => NationalRecords): ApiRoute[] {
  const view = (held: StoredPrescription): StoredPrescriptionView => storedPrescriptionView(records(), held);
  return [
    route({
      operationId: 'listPrescriptions',
      method: 'get',
      path: '/api/patients/:id/prescriptions',
      summary: "List a patient's prescriptions with their state, the newest first",
      handle: ({ params }) => records().prescriptions.list(records().patients.get(params.id).id).map(view),
    }),
    route({
      operationId: 'prescribe',
      method: 'post',
      path: '/api/patients/:id/prescriptions',
      summary: 'Issue a prescription; the answer lists it, with its id and its PIN if the country has those',
      body: prescriptionOrder,
      status: 201,
      handle: ({ params, body }) => [view(prescribe(records(), params.id, body))],
    }),
    route({
      operationId: 'getPrescription',
      method: 'get',
      path: '/api/prescriptions/:id',
      summary: 'Show a prescription with its state',
      handle: ({ params }) => view(records().prescriptions.get(params.id)),
    }),
    route({
      operationId: 'cancelPrescription',
      method: 'delete',
      path: '/api/prescriptions/:id',
      summary: 'Cancel a prescription',
      status: 204,
      handle: ({ params }) => records().prescriptions.cancel(params.id),
    }),
  ];
}
