import { beforeAll } from 'vitest';
import { uuidUrn } from '../../src/base/oid.ts';
import { decode, endpointPath } from '../../src/ihe/transaction.ts';
import { ITI_38, ITI_39, ITI_41, ITI_55 } from '../../src/ihe/transactions.ts';
import { FORMAT } from '../../src/ihe/xds/codes.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { standalone } from '../../src/xml/build.ts';
import { parseXml } from '../../src/xml/parse.ts';
import { KVNR, xmlId } from '../simulator/prescriptions/support.ts';
import { post, usePair } from '../support/pair.ts';
import { swap } from '../validation/cda/edit.ts';

/** A Dutch pharmacist's four requests about one retrieved prescription, to be sent again with changes to the body. */
export function useBodies() {
  const pair = usePair();
  const sent = new Map();
  const partsOf = (transaction) => {
    const message = new SoapMessage(sent.get(transaction));
    const envelope = parseXml(message.inlined(message.envelope));
    return { envelope, payload: envelope.find('Body').children[0] };
  };
  const bodies = {
    prescriptionId: '',
    status: async () => (await pair.client.prescriptions.get(bodies.prescriptionId)).status,
    discard: () => bodies.send(ITI_41, swap(FORMAT.dispensation.code, FORMAT.discard.code)),
    sound: (transaction) => standalone(partsOf(transaction).payload),

    async send(transaction, edit) {
      const { envelope, payload } = partsOf(transaction);
      const body = edit(bodies.sound(transaction));
      const request = Buffer.from(
        envelope.source.replace(payload.source, () => body).replace(/(?<=MessageID>)[^<]+/, uuidUrn()),
      );
      const { entity } = await post(pair, { body: request }, endpointPath(transaction.endpoint));
      const response = decode(transaction.response, new SoapMessage(entity));
      const [{ id }] = await pair.client.exchanges({ limit: 1 });
      const { remarks } = (await pair.client.exchange(id)).a;
      return { request, entity, response, remarks, ...transaction.verdict(response) };
    },
  };
  beforeAll(async () => {
    const { prescriptions } = pair.client;
    bodies.prescriptionId = (await prescriptions.issue(KVNR, { pzn: '07097020' }))[0].id;
    const { accessCode } = await prescriptions.grant(KVNR, 'NL');
    const call = { country: 'NL', patient: { id: KVNR, accessCode }, ida: { profile: 'idaPharmacist' } };
    const ids = [xmlId(bodies.prescriptionId)];
    sent.set(ITI_55, (await prescriptions.identify(call)).sent);
    sent.set(ITI_38, (await prescriptions.find(call)).sent);
    sent.set(ITI_39, (await prescriptions.retrieve(call, ids)).sent);
    sent.set(ITI_41, (await prescriptions.dispense(call, ids)).sent);
    await bodies.discard();
  });
  return bodies;
}
