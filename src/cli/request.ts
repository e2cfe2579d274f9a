import { Argument, Command } from 'commander';
import { USUAL_CALLER } from '../base/countries.ts';
import type { TransactionName } from '../ihe/transaction.ts';
import { TRANSACTION_NAMES } from '../ihe/transaction.ts';
import { countryCode, filledText, word } from '../profiles/values.ts';
import { oidArgument, withMaskFields } from './patient-options.ts';
import { describeOptions, parsedBy, withSettings } from './setting-options.ts';

export function requestCommand(): Command {
  const transaction = new Argument('<transaction>', 'iti-55, iti-38, iti-39 or iti-41').argParser(
    parsedBy(word(TRANSACTION_NAMES)),
  );
  const command = new Command('request')
    .description('print a signed request as country B would send it, or the curl command that sends it')
    .addArgument(transaction)
    .option('--patient <ID>', "the patient's id; after ITI-55, the one that it returned", parsedBy(filledText))
    .option('--patient-root <OID>', "the root of that id, if it is not the country's usual one", oidArgument)
    .option('--access-code <CODE>', "the patient's access code, where country A works with one", parsedBy(filledText))
    .option('--country <CC>', 'the country that asks', parsedBy(countryCode), USUAL_CALLER)
    .option('--prescriptions', 'ask as a pharmacist for prescriptions, not for the Patient Summary')
    .option('--document <ID>', 'for iti-39 and iti-41: its unique id (default: the first that country A lists)')
    .option('--curl', 'print a shell command that sends the request');
  withSettings(command, ['countryA', 'countryAUrl', 'soapPort', 'certs', 'trust', 'password', 'profiles'], {
    certs: 'certs',
    soapPort: 8443,
  });
  describeOptions(command, {
    countryA: "the patient's country",
    soapPort: 'the SOAP port of a simulator on this machine',
  });
  return withMaskFields(command, { prescriptions: true }).action(async (name: TransactionName) =>
    (await import('./run/request.ts')).printRequest(name, command),
  );
}
