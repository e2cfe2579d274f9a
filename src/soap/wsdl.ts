import { el, type XmlNode, xmlDocument } from '../xml/build.ts';
import { NS, type Prefix, xmlns } from '../xml/namespaces.ts';

export type ElementName = `${Prefix}:${string}`;

export interface Operation {
  readonly operation: string;
  readonly request: { readonly action: string; readonly element: ElementName };
  readonly response: { readonly action: string; readonly element: ElementName };
}

export interface WsdlService {
  readonly name: string;
  readonly namespace: string;
  readonly address: string;
  readonly operations: readonly Operation[];
  /** The URL of the schema that declares an element. Without it, bodies are left open. */
  readonly schemaOf?: (element: ElementName) => string;
}

const DIRECTIONS = [
  ['input', 'request'],
  ['output', 'response'],
] as const;

/** A document/literal WSDL 1.1. The schemas of the bodies are HL7's and IHE's, which the package does not hold. */
export function writeWsdl({ name, namespace, address, operations, schemaOf }: WsdlService): string {
  const elements = operations.flatMap(({ request, response }) => [request.element, response.element]);
  const prefixes = [...new Set(elements.map((element) => element.split(':')[0] as Prefix))];
  const definitions = el(
    'wsdl:definitions',
    {
      name,
      targetNamespace: namespace,
      'xmlns:tns': namespace,
      'xmlns:wsdl': 'http://schemas.xmlsoap.org/wsdl/',
      'xmlns:soap12': 'http://schemas.xmlsoap.org/wsdl/soap12/',
      'xmlns:wsaw': 'http://www.w3.org/2006/05/addressing/wsdl',
      ...xmlns('xsd', ...prefixes),
    },
    el(
      'wsdl:types',
      prefixes.map((prefix) => schema(prefix, elements, schemaOf)),
    ),
    elements.map((element) =>
      el('wsdl:message', { name: messageName(element) }, el('wsdl:part', { name: 'body', element })),
    ),
    el('wsdl:portType', { name: `${name}_PortType` }, operations.map(abstractOperation)),
    el(
      'wsdl:binding',
      { name: `${name}_Binding_Soap12`, type: `tns:${name}_PortType` },
      el('soap12:binding', { style: 'document', transport: 'http://schemas.xmlsoap.org/soap/http' }),
      el('wsaw:UsingAddressing'),
      operations.map(boundOperation),
    ),
    el(
      'wsdl:service',
      { name },
      el(
        'wsdl:port',
        { name: `${name}_Port_Soap12`, binding: `tns:${name}_Binding_Soap12` },
        el('soap12:address', { location: address }),
      ),
    ),
  );
  return xmlDocument(definitions, { indent: true });
}

function messageName(element: ElementName): string {
  return `${element.split(':')[1]}_Message`;
}

function schema(prefix: Prefix, elements: readonly ElementName[], schemaOf: WsdlService['schemaOf']): XmlNode {
  const open = el(
    'xsd:complexType',
    el('xsd:sequence', el('xsd:any', { processContents: 'lax', minOccurs: 0, maxOccurs: 'unbounded' })),
    el('xsd:anyAttribute', { processContents: 'lax' }),
  );
  const own = elements.filter((element) => element.startsWith(`${prefix}:`));
  return el(
    'xsd:schema',
    { targetNamespace: NS[prefix], elementFormDefault: 'qualified' },
    schemaOf
      ? [...new Set(own.map(schemaOf))].map((schemaLocation) => el('xsd:include', { schemaLocation }))
      : own.map((element) => el('xsd:element', { name: element.split(':')[1] }, open)),
  );
}

function abstractOperation(operation: Operation): XmlNode {
  const messages = DIRECTIONS.map(([tag, direction]) => {
    const { element, action } = operation[direction];
    return el(`wsdl:${tag}`, { message: `tns:${messageName(element)}`, 'wsaw:Action': action });
  });
  return el('wsdl:operation', { name: operation.operation }, messages);
}

function boundOperation({ operation, request }: Operation): XmlNode {
  return el(
    'wsdl:operation',
    { name: operation },
    el('soap12:operation', { soapAction: request.action, soapActionRequired: false }),
    DIRECTIONS.map(([tag]) => el(`wsdl:${tag}`, el('soap12:body', { use: 'literal' }))),
  );
}
