import type { DataTable } from '@cucumber/cucumber';
import { readAnswer } from '../../gateway/initiating/answer.ts';
import type { ProposalView } from '../../gateway/initiating/dispensation/routes.ts';
import { ApiError } from '../../http/control-port.ts';
import { ITI_41 } from '../../ihe/transactions.ts';
import { fromJson } from '../../monitoring/journal/routes.ts';
import { entityOf } from '../../soap/http-message.ts';
import { expectEqual, expectText, expectThat, Mismatch } from '../expect.ts';
import { documentIds, onlyOne, type Which } from '../issued.ts';
import type { Topic } from '../step.ts';
import { expectedRowsOf, listHeadings } from '../tables.ts';
import type { World } from '../world.ts';
import { pharmacyCall } from './pharmacy.ts';

const MATCH = { id: ['product', 'Arzneimittel'], reason: ['reason', 'Grund'], warning: ['warning', 'Warnung'] };

function documentOf(world: World, which: Which): string {
  onlyOne(world, which);
  return documentIds(world, which).join();
}

function proposal(world: World, which: Which): Promise<ProposalView> {
  return world.client.prescriptions.equivalents(world.call, documentOf(world, which));
}

async function expectProposed(world: World, which: Which, table: DataTable): Promise<void> {
  const { matches } = await proposal(world, which);
  const rows = expectedRowsOf(table, MATCH);
  expectEqual(
    'the products',
    matches.map(({ product }) => product.id),
    rows.map(({ id }) => id),
  );
  for (const [index, row] of rows.entries()) {
    if ('reason' in row) expectRemarks(`the reasons for ${row.id}`, matches[index]?.reasons, row.reason);
    if ('warning' in row) expectRemarks(`the warnings on ${row.id}`, matches[index]?.warnings, row.warning);
  }
}

function expectRemarks(what: string, remarks: readonly string[] = [], part: string | undefined): void {
  if (part === undefined) expectEqual(`${what} to be`, remarks, []);
  else expectText(what, remarks.join('; '), part);
}

/** The pharmacy's route only sums the exchange up; the messages, which later steps look into, are in the journal. */
async function handOver(world: World, productId: string, which: Which): Promise<void> {
  const { client } = world;
  await world.ask(async () => {
    const summary = await client.prescriptions.handOver(
      await pharmacyCall(world, which),
      documentOf(world, which),
      productId,
    );
    const exchangeId = summary.correlationId;
    const { request, response } = fromJson(await client.exchange(exchangeId));
    if (!request || !response) return summary;
    const httpStatus = Number(response.startLine.split(' ')[1]);
    const [sent, received] = [entityOf(request), entityOf(response)];
    return { ...readAnswer(ITI_41, httpStatus, received), exchangeId, httpStatus, sent, received };
  });
}

async function expectBarred(world: World, productId: string, which: Which): Promise<void> {
  const barred = (await proposal(world, which)).barred.map(({ product }) => product.id);
  expectThat(barred.includes(productId), `${productId} among the barred products`, barred.join(', ') || 'none');
  try {
    await world.client.prescriptions.handOver(await pharmacyCall(world, which), documentOf(world, which), productId);
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    return expectText("country B's refusal", error.message, 'forbids substitution');
  }
  throw new Mismatch(`country B to refuse ${productId}`, 'a report to country A');
}

export const PRODUCTS: Topic = {
  title: 'Local products',
  steps: [
    {
      en: 'country B proposes these products for {prescriptions}:',
      de: 'Land B schlägt für {prescriptions} diese Arzneimittel vor:',
      doc: `Exactly these catalogue ids, in this order, for one retrieved prescription. Columns: ${listHeadings(MATCH)}; the last two give a part of the text, and an empty cell says that there is none.`,
      run: expectProposed,
    },
    {
      en: 'the pharmacist hands over the product {string} for {prescriptions}',
      de: 'der/die Apotheker(in) gibt das Arzneimittel {string} für {prescriptions} ab',
      doc: 'Sends ITI-41 for this catalogue product. Country B works out whether it is a substitution.',
      run: handOver,
    },
    {
      en: 'the product {string} is barred for {prescriptions}',
      de: 'das Arzneimittel {string} ist für {prescriptions} ausgeschlossen',
      doc: "It is equivalent, but the prescriber's ban rules it out, and country B refuses to dispense it.",
      run: expectBarred,
    },
  ],
};
