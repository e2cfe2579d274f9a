import { NotFoundError } from '../../base/errors.ts';
import { ApiError } from '../../http/control-port.ts';
import { Download } from '../../http/route.ts';
import { EVIDENCE_KINDS } from '../../monitoring/audit/evidence.ts';
import type { Content } from '../../xml/build.ts';
import type { XmlElement } from '../../xml/element.ts';
import { parseXml } from '../../xml/parse.ts';
import { path } from '../api.ts';
import { aside, code, empty, link, table } from '../html/widgets.ts';
import { instant } from '../html/words.ts';
import type { Page } from '../page.ts';

function described(evidence: XmlElement): { name: string; statement: string } {
  const isOrigin = evidence.name === EVIDENCE_KINDS.NRO.root;
  const isRequest = evidence.value('SenderMessageDetails/MessageSubject')?.endsWith('_REQ');
  const [kind, verb] = isOrigin ? ['NRO', 'sent'] : ['NRR', 'received'];
  const message = isRequest ? 'request' : 'response';
  return {
    name: `${kind}-${message}.xml`,
    statement: `Country ${isOrigin === isRequest ? 'B' : 'A'} ${verb} the ${message}`,
  };
}

export function evidenceList(exchangeId: string, documents: readonly string[] | ApiError): Content {
  if (documents instanceof ApiError) return empty(`Evidence is not available: ${documents.message}`);
  if (documents.length === 0) return empty('No gateway here sent or received a whole message.');
  const rows = documents.map((xml) => parseXml(xml)).map((root) => ({ root, ...described(root) }));
  return [
    table(rows, [
      ['Evidence that', ({ statement }) => statement],
      ['Time', ({ root }) => instant(root.value('EventTime') ?? ''), 'tight'],
      ['SHA-256 of the body', ({ root }) => code(root.value('SenderMessageDetails/ds:DigestValue'))],
      ['Signed document', ({ name }) => link(path`/exchanges/${exchangeId}/evidence/${name}`, name), 'tight'],
    ]),
    aside('Each is signed with the seal of its gateway when it is asked for, not at the time of the exchange.'),
  ];
}

export const EVIDENCE_PAGE: Page = {
  path: '/exchanges/:id/evidence/:name',
  section: 'Exchanges',
  async view({ api, param }) {
    const documents = await api.get<string[]>(path`/api/exchanges/${param('id')}/evidence`);
    const xml = documents.find((one) => described(parseXml(one)).name === param('name'));
    if (!xml) throw new NotFoundError(`this exchange has no evidence ${param('name')}`);
    return new Download('application/xml', xml, `${param('id')}-${param('name')}`);
  },
};
