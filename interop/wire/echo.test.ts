import { expect, test } from 'vitest';
import { ITI_39, ITI_55 } from '../../src/ihe/transactions.ts';
import * as requests from '../../test/ihe/broken-requests.ts';
import { rowsOf } from '../../test/ihe/broken-submissions.ts';
import { useBodies } from '../../test/responding/bodies.ts';
import { messageErrors } from '../support/messages.ts';

const bodies = useBodies();

const casesOf = (transaction, broken, odd) =>
  [...rowsOf(broken).map(([name, , edit]) => [name, edit]), ...Object.entries(odd)].map((row) => [
    transaction.name,
    ...row,
    transaction,
  ]);

test.each([
  ...casesOf(ITI_55, requests.BROKEN_DISCOVERIES, {
    ...requests.ODD_DISCOVERIES,
    demographics: requests.SOUND_DISCOVERY,
  }),
  ...casesOf(ITI_39, requests.BROKEN_RETRIEVALS, requests.ODD_RETRIEVALS),
])('xmllint accepts the answer to an %s with %s', async (_transaction, _name, edit, transaction) => {
  expect(messageErrors((await bodies.send(transaction, edit)).entity)).toEqual([]);
});
