package peers;

import static peers.Metadata.EBXML;
import static peers.Templates.first;

import java.util.List;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.cxf.phase.PhaseInterceptorChain;
import org.apache.cxf.staxutils.StaxUtils;
import org.apache.cxf.ws.addressing.AddressingProperties;
import org.apache.cxf.ws.addressing.ContextUtils;
import org.apache.cxf.ws.addressing.JAXWSAConstants;
import org.openehealth.ipf.commons.ihe.hl7v3.Hl7v3NakFactory;
import org.openehealth.ipf.commons.ihe.hl7v3.iti55.Iti55PortType;
import org.openehealth.ipf.commons.ihe.xds.core.ebxml.ebxml30.*;
import org.openehealth.ipf.commons.ihe.xds.core.metadata.*;
import org.openehealth.ipf.commons.ihe.xds.core.requests.query.FindDocumentsQuery;
import org.openehealth.ipf.commons.ihe.xds.core.responses.*;
import org.openehealth.ipf.commons.ihe.xds.core.stub.ebrs30.query.AdhocQueryRequest;
import org.openehealth.ipf.commons.ihe.xds.core.stub.ebrs30.query.AdhocQueryResponse;
import org.openehealth.ipf.commons.ihe.xds.core.stub.ebrs30.rs.RegistryResponseType;
import org.openehealth.ipf.commons.ihe.xds.core.transform.requests.*;
import org.openehealth.ipf.commons.ihe.xds.core.transform.responses.*;
import org.openehealth.ipf.commons.ihe.xds.iti38.Iti38PortType;
import org.openehealth.ipf.commons.ihe.xds.iti39.Iti39PortType;
import org.openehealth.ipf.commons.ihe.xds.iti41.Iti41PortType;

/**
 * The answers of the responding gateway: one patient with one document. An invalid request ends in
 * a SOAP fault.
 */
public final class Records implements Iti55PortType, Iti38PortType, Iti39PortType, Iti41PortType {
  private static final String KVNR = "X990000010";
  private static final String HOME = "urn:oid:1.2.276.0.76.4.291";
  private static final List<String> IDS = List.of("2.999.276.1^XML", "2.999.276.1^PDF");

  private final byte[] document;

  Records(byte[] document) {
    this.document = document;
  }

  @Override
  public String discoverPatients(String request) {
    Validators.discoveryRequest(request);
    var message = Templates.parse(request);
    if (!first(first(message, "livingSubjectId"), "value").getAttribute("extension").equals(KVNR)) {
      var failure = new IllegalArgumentException("no such patient");
      return Hl7v3NakFactory.response(
          request, failure, "PRPA_IN201306UV02", "PRPA_TE201306UV02", false, false);
    }
    var response =
        Templates.fill(
            "discovery-response.xml",
            Map.of(
                "kvnr", KVNR,
                "now", Timestamp.now().toHL7(),
                "requestId", StaxUtils.toString(first(message, "id")),
                "queryId", StaxUtils.toString(first(message, "queryId")),
                "query", StaxUtils.toString(first(message, "queryByParameter"))));
    Validators.discoveryResponse(response);
    return response;
  }

  /**
   * CXF cannot tell the two operations apart, as they take the same element. IPF's own service does
   * the same.
   */
  @Override
  public String discoverPatientsDeferred(String request) {
    var answer = PhaseInterceptorChain.getCurrentMessage().getExchange().getOutMessage();
    var addressing = new AddressingProperties();
    addressing.setAction(ContextUtils.getAttributedURI(REGULAR_REQUEST_OUTPUT_ACTION));
    answer.put(JAXWSAConstants.ADDRESSING_PROPERTIES_OUTBOUND, addressing);
    return discoverPatients(request);
  }

  @Override
  public AdhocQueryResponse documentRegistryRegistryStoredQuery(AdhocQueryRequest request) {
    Validators.query(request);
    var query =
        (FindDocumentsQuery)
            new QueryRegistryTransformer()
                .fromEbXML(new EbXMLAdhocQueryRequest30(request))
                .getQuery();
    var response = new QueryResponse(Status.SUCCESS);
    var entries = response.getDocumentEntries();
    for (var id : IDS) {
      var format = id.endsWith("PDF") ? "urn:ihe:iti:xds-sd:pdf:2008" : "urn:epSOS:ps:ps:2010";
      var entry =
          Metadata.entry(id, query.getPatientId(), query.getClassCodes().get(0), format, document);
      entry.setHomeCommunityId(HOME);
      entry.setRepositoryUniqueId("2.999.276.2");
      entries.add(entry);
    }
    response
        .getAssociations()
        .add(
            new Association(
                AssociationType.TRANSFORM,
                Metadata.uuid(),
                entries.get(1).getEntryUuid(),
                entries.get(0).getEntryUuid()));
    return new QueryResponseTransformer(EBXML).toEbXML(response).getInternal();
  }

  @Override
  public RetrieveDocumentSetResponseType documentRepositoryRetrieveDocumentSet(
      RetrieveDocumentSetRequestType request) {
    Validators.retrieval(request);
    var wanted =
        new RetrieveDocumentSetRequestTransformer(EBXML)
            .fromEbXML(new EbXMLNonconstructiveDocumentSetRequest30<>(request));
    var response = new RetrievedDocumentSet(Status.SUCCESS);
    for (var reference : wanted.getDocuments()) {
      if (IDS.contains(reference.getDocumentUniqueId())) {
        response
            .getDocuments()
            .add(
                new RetrievedDocument(
                    Metadata.attachment(document), reference, null, null, "text/xml"));
      } else {
        response
            .getErrors()
            .add(
                new ErrorInfo(
                    ErrorCode.DOCUMENT_UNIQUE_ID_ERROR,
                    "no such document",
                    Severity.ERROR,
                    HOME,
                    null));
      }
    }
    if (!response.getErrors().isEmpty()) {
      response.setStatus(
          response.getDocuments().isEmpty() ? Status.FAILURE : Status.PARTIAL_SUCCESS);
    }
    return new RetrieveDocumentSetResponseTransformer(EBXML).toEbXML(response).getInternal();
  }

  /** Takes any valid submission whose documents arrive as their metadata describe them. */
  @Override
  public RegistryResponseType documentRepositoryProvideAndRegisterDocumentSetB(
      ProvideAndRegisterDocumentSetRequestType request) {
    Validators.submission(request);
    var set =
        new ProvideAndRegisterDocumentSetTransformer(EBXML)
            .fromEbXML(new EbXMLProvideAndRegisterDocumentSetRequest30(request));
    for (var one : set.getDocuments()) {
      var hash = DigestUtils.sha1Hex(Metadata.bytesOf(one.getDataHandler()));
      if (!hash.equals(one.getDocumentEntry().getHash()))
        throw new IllegalArgumentException("the hash does not match");
    }
    return new ResponseTransformer(EBXML).toEbXML(new Response(Status.SUCCESS)).getInternal();
  }
}
