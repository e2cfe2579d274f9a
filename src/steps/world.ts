import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { World as CucumberWorld, type IWorldOptions } from '@cucumber/cucumber';
import { InputError } from '../base/errors.ts';
import { readFile } from '../base/files.ts';
import type { Client } from '../client/client.ts';
import type { Triggered } from '../client/trigger.ts';
import type { PersonName } from '../documents/model/parties.ts';
import type { Call } from '../gateway/initiating/call.ts';
import { ApiError } from '../http/control-port.ts';
import type { QueryResponse } from '../ihe/xca/query-response.ts';
import type { RetrieveResponse } from '../ihe/xca/retrieve.ts';
import type { DiscoveryResponse } from '../ihe/xcpd/response.ts';
import type { FullId } from '../national/identity.ts';
import type { PatientView } from '../national/patient-routes.ts';
import { type AskedCountry, isGerman } from './country-a.ts';
import { Mismatch } from './expect.ts';
import { Found } from './found.ts';
import { Identification } from './identification.ts';
import { cleanUp, type RunParameters, type Worker } from './worker.ts';

const NO_CODE = 'the request has no access code; let the patient grant this country access, or enter a code';

/** The patient of a scenario. Of someone else's patient only the id is known. */
export interface ScenarioPatient {
  readonly id: string;
  readonly name?: PersonName;
  readonly birthDate?: string;
  readonly gender?: PatientView['gender'];
  /** Further ids, by their root. */
  readonly ids?: Readonly<Record<string, string>>;
  /** What country A's search mask needs. */
  readonly search?: Call['patient'];
  /** What ITI-55 has to return. */
  readonly returnedId?: FullId;
  /** Such a summary may have one level only, and any id. */
  readonly hasVerbatimSummary?: boolean;
}

/** How a request to country A ended. If no answer came, the outcome is `failed` and there are no messages. */
export type Attempt<Response = unknown> = Partial<Triggered<Response>> &
  Pick<Triggered<Response>, 'outcome'> & { readonly durationMs: number };

/** An answer of any transaction: `patients` of ITI-55, `entries` of ITI-38, `documents` of ITI-39, and `errors`. */
export type GatewayResponse = Partial<DiscoveryResponse & QueryResponse & RetrieveResponse>;

export function describeAttempt({ outcome, errorCode, cause }: Attempt): string {
  const words = {
    success: 'a success',
    partial: 'a partial success',
    refused: 'a refusal',
    fault: 'a fault',
    failed: 'no usable answer',
  };
  return [words[outcome], errorCode && ` with ${errorCode}`, cause && `: ${cause}`].filter(Boolean).join('');
}

/** How many requests the scenario's steps have sent to country A. */
export class Requests {
  count = 0;
}

/** The state of one scenario; `this` in a step of your own. */
export class World extends CucumberWorld<RunParameters> {
  /** The scenario's name, which labels its exchanges in the journal. */
  label = '';
  /** The path of the feature file. */
  feature = '';
  /** Country B. Until a step names it, it is the country that was first granted access, or the Netherlands. */
  country?: string;
  /** The patient's country. */
  countryA: AskedCountry = { code: 'DE', home: true, access: 'access-code' };
  /** The codes that the patient handed over, by country. */
  readonly accessCodes = new Map<string, string>();
  /** How the next requests depart from the usual. */
  choices: Omit<Call, 'country' | 'patient'> & { patient?: Partial<Call['patient']> } = {};
  /** What `${name}` stands for in a step's text. */
  readonly values = new Map<string, string>();

  #patient?: ScenarioPatient;
  #last?: Attempt;
  readonly #states = new Map<unknown, unknown>();
  readonly #cleanups: (() => unknown)[] = [];

  constructor(
    options: IWorldOptions<RunParameters>,
    readonly worker: Worker,
  ) {
    super(options);
  }

  /** Its patients are those of country A. */
  get client(): Client {
    const client = this.worker.client(this.label);
    return this.countryA.home ? client : client.forCountry(this.countryA.code);
  }

  get hasPatient(): boolean {
    return this.#patient !== undefined;
  }

  get patient(): ScenarioPatient {
    if (!this.#patient) throw new InputError('this step needs a patient; begin with a step such as "Given a patient"');
    return this.#patient;
  }

  set patient(patient: ScenarioPatient) {
    this.#patient = patient;
    this.values.set('kvnr', patient.id).set('patientId', patient.id);
    this.#states.delete(Identification);
  }

  /** Each id under which an exchange or a fault may name the patient. */
  get patientIds(): string[] {
    const { id, ids = {}, returnedId } = this.patient;
    const { searched, returned } = this.state(Identification);
    const all = [id, ...Object.values(ids), returnedId?.extension, searched?.id, returned?.id];
    return [...new Set(all.flatMap((one) => one || []))];
  }

  /** The next request: the professional's country, the patient as ITI-55 returns them, their code, and the choices. */
  get call(): Call {
    const [granted = this.countryA.code === 'NL' ? 'BE' : 'NL'] = this.accessCodes.keys();
    const country = this.country ?? granted;
    const patient = { ...this.#named(), accessCode: this.accessCodes.get(country), ...this.choices.patient };
    return { ...(!this.countryA.home && { countryA: this.countryA.code }), ...this.choices, country, patient };
  }

  #named(): Call['patient'] {
    const { id, search = { id }, returnedId } = this.patient;
    if (isGerman(this.countryA)) return { id };
    const { searched = search, returned, keepsSearchedId } = this.state(Identification);
    if (keepsSearchedId) return searched;
    return { ...search, ...(returned ?? (returnedId && { id: returnedId.extension, root: returnedId.root })) };
  }

  /** The latest request to country A. */
  get last(): Attempt<GatewayResponse> {
    if (!this.#last) throw new InputError('no step before this one has sent a request to country A');
    return this.#last as Attempt<GatewayResponse>;
  }

  /** Sends a request and makes it the latest. A refusal, or no answer at all, is for a later step to judge. */
  async ask<Response>(send: () => Promise<Omit<Attempt<Response>, 'durationMs'>>): Promise<Attempt<Response>> {
    const start = performance.now();
    const result = await send().catch((error: unknown) => {
      if (error instanceof ApiError && error.message.includes('accessCode: Missing')) throw new InputError(NO_CODE);
      if (!(error instanceof ApiError) || error.status < 500) throw error;
      return { outcome: 'failed', cause: error.message } as const;
    });
    const attempt = { ...result, durationMs: performance.now() - start };
    this.settle(attempt);
    return attempt;
  }

  /** Makes a request that has ended the latest. */
  settle(attempt: Attempt): void {
    this.#last = attempt;
    this.state(Requests).count++;
    if (attempt.outcome !== 'success') this.state(Found).documents = [];
  }

  /** The response of an attempt that has to be a success; by default, of the latest. */
  succeeded<Response>(attempt = this.last as Attempt<Response>): Response {
    if (attempt.outcome === 'success' && attempt.response) return attempt.response;
    throw new Mismatch('a success', describeAttempt(attempt));
  }

  /** A topic's own state: one instance of the class for each scenario. */
  state<T>(State: new () => T): T {
    if (!this.#states.has(State)) this.#states.set(State, new State());
    return this.#states.get(State) as T;
  }

  /** Replaces each `${name}` by the kept value. */
  fill(text: string): string {
    return text.replace(/\$\{([\w.-]+)\}/g, (_, name: string) => {
      const value = this.values.get(name);
      if (value !== undefined) return value;
      throw new InputError(`no value is called ${name}; there are ${[...this.values.keys()].join(', ')}`);
    });
  }

  /** A file that a step names: beside the feature file, or else in the working folder. */
  file(name: string): Buffer {
    return readFile(this.path(name));
  }

  /** Where {@link file} looks: beside the feature, or else in the working folder. */
  path(name: string): string {
    const beside = resolve(dirname(this.feature), name);
    return existsSync(beside) || !existsSync(name) ? beside : resolve(name);
  }

  /** Runs when the scenario ends, passed or not. */
  onEnd(cleanup: () => unknown): void {
    this.#cleanups.push(cleanup);
  }

  end(): Promise<void> {
    return cleanUp(this.#cleanups);
  }
}
