import { expect, test } from 'vitest';
import { ITI_41 } from '../../src/ihe/transactions.ts';
import { FORMAT } from '../../src/ihe/xds/codes.ts';
import { SoapMessage } from '../../src/soap/read.ts';
import { standalone } from '../../src/xml/build.ts';
import { useBodies } from '../../test/responding/bodies.ts';
import { KVNR } from '../../test/simulator/prescriptions/support.ts';
import { sample } from '../support/shared.ts';

const bodies = useBodies();

/** Sends the body of a recorded submission for our patient and prescription. `edit` sees metadata and document. */
async function submit(name: string, edit = (text: string) => text) {
  const http = sample(`openncp-recorded/request-iti41-${name}.http`);
  const { payload, binary } = new SoapMessage({ body: http.subarray(http.indexOf('\r\n\r\n') + 4) });
  const document = edit(binary(payload.find('Document')).toString())
    .replaceAll('X990000010', KVNR)
    .replaceAll('160.000.000.000.001.54', bodies.prescriptionId);
  const { errors } = await bodies.send(ITI_41, (ours) =>
    edit(standalone(payload))
      .replaceAll('X990000010|6DDX82', new RegExp(`${KVNR}\\|\\w+`).exec(ours)[0])
      .replace(/<xop:Include[^>]*>/, Buffer.from(document).toString('base64')),
  );
  return { errors: errors.map(({ code }) => code), status: await bodies.status() };
}

const unmarked = (text: string) =>
  text.replace(/DISCARD-|-DISCARD/g, '').replace(FORMAT.discard.code, FORMAT.dispensation.code);

test("OpenNCP's discard takes back its prescription's dispensation; an unmarked copy takes back only itself", async () => {
  expect(await submit('discard', unmarked)).toEqual({ errors: [], status: 'completed' });
  expect(await submit('discard')).toEqual({ errors: [], status: 'in-progress' });

  // The recorded dispensation is a document with another id.
  expect(await submit('dispense')).toEqual({ errors: [], status: 'completed' });
  const copy = (text: string) => (text.includes('<ClinicalDocument') ? unmarked(text) : text);
  expect(await submit('discard', copy)).toEqual({ errors: ['ERROR_ED_DISCARD_FAILED'], status: 'completed' });
  expect(await submit('discard')).toEqual({ errors: [], status: 'in-progress' });
});
