import { ApiError, type ControlPort, withQuery } from '../http/control-port.ts';
import { EU_CONSENT } from '../national/de/erezept/access.ts';
import type { Grant } from '../national/de/grant.ts';
import type { PrescriptionStatus } from '../national/prescriptions.ts';
import type { Client } from './client.ts';

/** The drivers take any key. */
const KEY = 'ncpeh-sim';
const APP = '/erp/testdriver/api/v1';

export interface PracticeOrder {
  readonly pzn: string;
  readonly name?: string;
  readonly substitutionAllowed: boolean;
  readonly packages?: number;
  readonly dosage?: string;
  readonly note?: string;
}

interface PrimsysPrescription {
  readonly prescriptionId: string;
  readonly accessCode: string;
  readonly medication: { readonly name: string };
}

/** One patient's doctor, through gematik's practice system, primsys. */
export class Primsys {
  constructor(
    private readonly port: ControlPort,
    private readonly kvnr: string,
  ) {}

  /** The prescription has no EU mark yet. */
  async prescribe({ pzn, name, packages: packageQuantity, ...request }: PracticeOrder): Promise<PrimsysPrescription> {
    return this.#call('POST', await this.#doctorPath('prescribe'), {
      patient: { kvnr: this.kvnr, insuranceType: 'GKV' },
      medication: { type: 'PZN', pzn, name },
      medicationRequest: { ...request, packageQuantity },
    });
  }

  async abort(taskId: string): Promise<void> {
    const open = await this.#call<PrimsysPrescription[]>(
      'GET',
      withQuery('/prescription/prescribed', { kvnr: this.kvnr }),
    );
    const ac = open.find(({ prescriptionId }) => prescriptionId === taskId)?.accessCode;
    if (!ac) throw new ApiError(404, `${taskId} is no open prescription, so the doctor cannot delete it`);
    await this.#call('DELETE', withQuery(await this.#doctorPath('abort'), { taskId, ac }));
  }

  async #doctorPath(action: string): Promise<string> {
    const actors = await this.#call<{ id: string; type: string }[]>('GET', '/actors');
    return `/doc/${actors.find(({ type }) => type === 'Arzt')?.id}/${action}`;
  }

  #call<T>(method: string, path: string, body?: object): Promise<T> {
    return this.port.json(method, path, body, { apiKey: KEY });
  }
}

/** What a patient can do and see. */
export interface PatientSide {
  mark(id: string, euMarked: boolean): Promise<unknown>;
  /** Consents first, if need be. */
  grant(country: string): Promise<Grant>;
  revoke(): Promise<void>;
  status(id: string): Promise<PrescriptionStatus>;
  hasDispensation(id: string): Promise<boolean>;
}

/** Through our own routes, which several callers can use at once. */
export function patientApi({ prescriptions }: Client, kvnr: string): PatientSide {
  return {
    mark: (id, euMarked) => prescriptions.mark(id, euMarked),
    grant: (country) => prescriptions.grant(kvnr, country),
    revoke: () => prescriptions.revoke(kvnr),
    status: async (id) => (await prescriptions.get(id)).status,
    hasDispensation: async (id) => (await prescriptions.get(id)).dispensation !== undefined,
  };
}

/** Through gematik's driver of the patient's app, which has one login for all callers. */
export function patientApp(port: ControlPort, kvnr: string): PatientSide {
  const call = async <T>(method: string, path: string, body?: object): Promise<T> => {
    const headers = { Authorization: KEY };
    await port.json('PUT', `${APP}/login`, Buffer.from(kvnr), headers);
    return port.json(method, APP + path, body, headers);
  };
  return {
    mark: (id, euRedeemableByPatient) => call('PATCH', `/prescription/${id}`, { euRedeemableByPatient }),
    async grant(country) {
      await call('POST', withQuery('/consent', { category: EU_CONSENT })).catch((error: unknown) => {
        const alreadyGiven = error instanceof ApiError && error.status === 409;
        if (!alreadyGiven) throw error;
      });
      return call('POST', withQuery('/eu-access-authorization', { country }));
    },
    revoke: () => call('DELETE', '/eu-access-authorization'),
    status: async (id) => (await call<{ status: PrescriptionStatus }>('GET', `/prescription/${id}`)).status,
    hasDispensation: async (id) =>
      (await call<Pick<PrimsysPrescription, 'prescriptionId'>[]>('GET', '/medicationdispense')).some(
        ({ prescriptionId }) => prescriptionId === id,
      ),
  };
}
