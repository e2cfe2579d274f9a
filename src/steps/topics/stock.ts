import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { SECOND } from '../../base/clock.ts';
import { InputError } from '../../base/errors.ts';
import { sendByStockClient } from '../../client/stock-client.ts';
import { Faults } from '../../exchange/faults.ts';
import { Directory } from '../../gateway/initiating/directory.ts';
import { CountryB } from '../../gateway/initiating/gateway.ts';
import { identification, query, retrieval } from '../../gateway/initiating/requests.ts';
import { SmpClient } from '../../gateway/initiating/smp-client.ts';
import { APPROVED_ONLY, codeList, PARAMETER } from '../../ihe/xca/query-request.ts';
import { DOCUMENT_CLASS } from '../../ihe/xds/codes.ts';
import { Pki } from '../../pki/pki.ts';
import { Profiles } from '../../profiles/profiles.ts';
import { askedCountry } from '../country-a.ts';
import type { Topic } from '../step.ts';
import type { Worker } from '../worker.ts';
import type { World } from '../world.ts';
import { Route, type Sender } from './summary.ts';

async function pkiOf({ embedded, parameters: { certs, trust, password } }: Worker): Promise<Pki> {
  if (embedded) return embedded.pki;
  if (!certs) throw new InputError('with --url, the stock client needs --certs');
  if (!existsSync(join(certs, 'ca.pem'))) throw new InputError(`--certs: ${certs} holds no ca.pem`);
  return Pki.open({ folder: certs, trust, password });
}

/** A country B that only lends its certificates and assertions, dated by the simulator's clock. */
async function lender({ worker, client, countryA: { code: countryA, url } }: World): Promise<CountryB> {
  const { countryAUrl, profiles, timeout = 30 } = worker.parameters;
  const pki = await worker.once(pkiOf);
  const { offsetMs } = await client.clock();
  const clock = { now: (): Date => new Date(Date.now() + offsetMs) };
  const urls = { country: (await askedCountry(worker)).code, givenUrl: countryAUrl, hostedUrl: async () => url };
  return new CountryB({
    countryA,
    directory: new Directory(urls, new SmpClient(pki.trust, clock)),
    profiles: new Profiles(profiles),
    pki,
    faults: new Faults(),
    clock,
    timeoutMs: timeout * SECOND,
    record: () => {},
  });
}

function stockSender(world: World): Sender {
  return {
    identify: (call) => lender(world).then((b) => sendByStockClient(b, call, identification(b, call))),
    async find(call, { classes = [DOCUMENT_CLASS.patientSummary], slots } = {}) {
      const b = await lender(world);
      const parameters = { [PARAMETER.status]: APPROVED_ONLY, [PARAMETER.classCode]: codeList(classes), ...slots };
      return sendByStockClient(b, call, query(b, call, parameters));
    },
    retrieve: (call, documents) =>
      lender(world).then((b) => sendByStockClient(b, call, retrieval(documents, b.serviceOf(call, documents)))),
  };
}

export const STOCK: Topic = {
  title: 'A stock SOAP client',
  steps: [
    {
      en: 'the doctor uses a stock SOAP client',
      de: 'der/die Arzt/Ärztin nutzt einen handelsüblichen SOAP-Client',
      doc: "The doctor's later requests bypass our country B: the `soap` package sends them, guided by the WSDL.",
      run(world) {
        world.state(Route).sender = stockSender(world);
      },
    },
  ],
};
