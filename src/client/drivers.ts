import { ApiError, type ControlPort, withQuery } from '../http/control-port.ts';
import { EPKA_CODES } from '../national/de/epa/practice-metadata.ts';

const PRACTICE = '/services/epa/testdriver/api/v1';
const DOCUMENTS = '/services/document';
const ENTITLEMENT = '/epa/testdriver/api/v1/ncpeh/entitlement';

/** One ePA account, through gematik's test drivers of the practice system and of the patient's app (FdV). */
export class EpaDrivers {
  constructor(
    private readonly port: ControlPort,
    private readonly kvnr: string,
  ) {}

  /** Logs the practice in, has it entitled, and stores an ePKA. */
  async storeEpka(content: Uint8Array): Promise<void> {
    await this.#call('GET', `${PRACTICE}/login`);
    await this.#call('POST', `${PRACTICE}/entitlements`, { kvnr: this.kvnr });
    const set = { documentData: Buffer.from(content).toString('base64'), documentMetadata: EPKA_CODES };
    await this.#call('POST', `${DOCUMENTS}/putDocuments`, { kvnr: this.kvnr, documentSets: [set] });
  }

  /** The entry UUIDs of the stored ePKAs. */
  async findEpkas(): Promise<string[]> {
    const queryData = { $XDSDocumentEntryFormatCode: [EPKA_CODES.formatCode] };
    const found = await this.#call<{ registryObjectLists: { documentsMetadata: { entryUUID: string }[] } }>(
      'POST',
      `${DOCUMENTS}/find`,
      { kvnr: this.kvnr, query: 'FindDocuments', queryData },
    );
    return found.registryObjectLists.documentsMetadata.map(({ entryUUID }) => entryUUID);
  }

  async deleteDocuments(entryUUIDs: readonly string[]): Promise<void> {
    await this.#call('POST', `${DOCUMENTS}/deleteObjects`, { kvnr: this.kvnr, entryUUIDs });
  }

  /** Returns the access code. */
  async grant(country: string): Promise<string> {
    const body = { recordId: this.kvnr, countryName: country };
    return (await this.#call<{ accesscode: string }>('PUT', ENTITLEMENT, body)).accesscode;
  }

  async revoke(): Promise<void> {
    await this.#call('DELETE', withQuery(ENTITLEMENT, { recordId: this.kvnr }));
  }

  /** The drivers answer 200 whatever happens. */
  async #call<T>(method: string, path: string, body?: object): Promise<T> {
    type Result = T & { success: boolean; statusMessage?: string };
    const result = await this.port.json<Result>(method, path, body, { 'x-insurantid': this.kvnr });
    if (!result.success) throw new ApiError(200, `${method} ${path} failed: ${result.statusMessage}`);
    return result;
  }
}
