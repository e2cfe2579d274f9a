package peers;

import static peers.Metadata.EBXML;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.xml.ws.BindingProvider;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.UUID;
import org.apache.cxf.binding.soap.SoapFault;
import org.apache.cxf.headers.Header;
import org.openehealth.ipf.commons.ihe.hl7v3.Hl7v3ClientFactory;
import org.openehealth.ipf.commons.ihe.hl7v3.XCPD;
import org.openehealth.ipf.commons.ihe.hl7v3.iti55.Iti55PortType;
import org.openehealth.ipf.commons.ihe.ws.JaxWsRequestClientFactory;
import org.openehealth.ipf.commons.ihe.ws.WsSecurityInformation;
import org.openehealth.ipf.commons.ihe.xds.XCA;
import org.openehealth.ipf.commons.ihe.xds.XDS;
import org.openehealth.ipf.commons.ihe.xds.XdsInteractionId;
import org.openehealth.ipf.commons.ihe.xds.core.ebxml.ebxml30.*;
import org.openehealth.ipf.commons.ihe.xds.core.metadata.*;
import org.openehealth.ipf.commons.ihe.xds.core.requests.*;
import org.openehealth.ipf.commons.ihe.xds.core.requests.builder.ProvideAndRegisterDocumentSetBuilder;
import org.openehealth.ipf.commons.ihe.xds.core.requests.query.FindDocumentsQuery;
import org.openehealth.ipf.commons.ihe.xds.core.requests.query.QueryReturnType;
import org.openehealth.ipf.commons.ihe.xds.core.responses.Response;
import org.openehealth.ipf.commons.ihe.xds.core.transform.requests.*;
import org.openehealth.ipf.commons.ihe.xds.core.transform.responses.*;
import org.openehealth.ipf.commons.ihe.xds.iti38.Iti38PortType;
import org.openehealth.ipf.commons.ihe.xds.iti39.Iti39PortType;
import org.openehealth.ipf.commons.ihe.xds.iti41.Iti41PortType;

/**
 * Country B: `InitiatingGateway CERTS SERVICES_URL`. Each line of input is an order in JSON, and
 * each line of output says what IPF read in the answer, or why it rejected it. An order may
 * name another `url`.
 */
public final class InitiatingGateway {
  private final Identity identity;
  private final Iti55PortType discovery;
  private final Iti38PortType query;
  private final Iti39PortType retrieval;
  private final Iti41PortType submission;

  public static void main(String[] args) throws Exception {
    var identity = new Identity(Path.of(args[0]), "NL");
    var gateways = new HashMap<String, InitiatingGateway>();
    var json = new ObjectMapper();
    for (var lines = new Scanner(System.in, StandardCharsets.UTF_8); lines.hasNextLine(); ) {
      var order = json.readTree(lines.nextLine());
      var url = order.path("url").asText(args[1]);
      if (!gateways.containsKey(url)) gateways.put(url, new InitiatingGateway(identity, url));
      System.out.println(json.writeValueAsString(gateways.get(url).perform(order)));
    }
    System.exit(0);
  }

  private InitiatingGateway(Identity identity, String url) throws Exception {
    this.identity = identity;
    var tls = new WsSecurityInformation(true, identity.tls(), null, null, null);
    var xcpd = XCPD.Interactions.ITI_55.getWsTransactionConfiguration();
    discovery =
        (Iti55PortType)
            new Hl7v3ClientFactory(
                    xcpd, url + "/XCPD_Service", null, null, null, null, null, null, tls, null)
                .getClient();
    query = (Iti38PortType) port(XCA.Interactions.ITI_38, url + "/XCA_Service", tls);
    retrieval = (Iti39PortType) port(XCA.Interactions.ITI_39, url + "/XCA_Service", tls);
    submission = (Iti41PortType) port(XDS.Interactions.ITI_41, url + "/XDR_Service", tls);
  }

  private static Object port(XdsInteractionId transaction, String url, WsSecurityInformation tls) {
    var configuration = transaction.getWsTransactionConfiguration();
    return new JaxWsRequestClientFactory<>(
            configuration, url, null, null, null, null, null, null, tls, null)
        .getClient();
  }

  private Map<String, Object> perform(JsonNode order) {
    try {
      return switch (order.path("transaction").asText()) {
        case "ITI-55" -> discover(order);
        case "ITI-38" -> find(order);
        case "ITI-39" -> retrieve(order);
        default -> submit(order);
      };
    } catch (Exception error) {
      if (!(error.getCause() instanceof SoapFault fault))
        return Map.of("rejected", error.toString());
      return Map.of("fault", fault.getFaultCode().getLocalPart(), "reason", fault.getReason());
    }
  }

  private Map<String, Object> discover(JsonNode order) throws Exception {
    var values =
        new HashMap<>(Map.of("id", UUID.randomUUID().toString(), "now", Timestamp.now().toHL7()));
    order.properties().forEach(field -> values.put(field.getKey(), field.getValue().asText()));
    values.put("parameters", parameters(order));
    var request = Templates.fill("discovery-request.xml", values);
    Validators.discoveryRequest(request);
    var response = signed(discovery, order, null).discoverPatients(request);
    Validators.discoveryResponse(response);
    return Map.of("xml", response);
  }

  private static String parameters(JsonNode order) {
    var parameter = "<%1$s><value %2$s/><semanticsText>LivingSubject.%3$s</semanticsText></%1$s>";
    var xml = new StringBuilder();
    if (order.has("birthTime")) {
      var value = "value='%s'".formatted(order.get("birthTime").asText());
      xml.append(parameter.formatted("livingSubjectBirthTime", value, "birthTime"));
    }
    for (var id : order.path("ids").properties()) {
      var value = "root='%s' extension='%s'".formatted(id.getKey(), id.getValue().asText());
      xml.append(parameter.formatted("livingSubjectId", value, "id"));
    }
    return xml.toString();
  }

  private Map<String, Object> find(JsonNode order) throws Exception {
    var search = new FindDocumentsQuery();
    search.setPatientId(patient(order));
    search.setStatus(List.of(AvailabilityStatus.APPROVED));
    search.setClassCodes(
        order.findValuesAsText("classCode").stream().map(Metadata::loinc).toList());
    var request =
        new QueryRegistryTransformer()
            .toEbXML(new QueryRegistry(search, QueryReturnType.LEAF_CLASS));
    var answer =
        signed(query, order, patient(order))
            .documentRegistryRegistryStoredQuery(request.getInternal());
    var waived = Validators.queryResponse(answer);
    var response = new QueryResponseTransformer(EBXML).fromEbXML(new EbXMLQueryResponse30(answer));
    var entries = response.getDocumentEntries().stream().map(InitiatingGateway::describe).toList();
    return report(response, waived, entries);
  }

  private Map<String, Object> retrieve(JsonNode order) throws Exception {
    var wanted = new RetrieveDocumentSet();
    for (var one : order.path("documents")) {
      wanted
          .getDocuments()
          .add(
              new DocumentReference(
                  one.path("repository").asText(),
                  one.path("id").asText(),
                  one.path("home").asText()));
    }
    var request = new RetrieveDocumentSetRequestTransformer(EBXML).toEbXML(wanted);
    var answer =
        signed(retrieval, order, patient(order))
            .documentRepositoryRetrieveDocumentSet(request.getInternal());
    var response =
        new RetrieveDocumentSetResponseTransformer(EBXML)
            .fromEbXML(new EbXMLRetrieveDocumentSetResponse30(answer));
    var documents =
        response.getDocuments().stream()
            .map(
                one ->
                    Map.of(
                        "id",
                        one.getRequestData().getDocumentUniqueId(),
                        "content",
                        Metadata.bytesOf(one.getDataHandler())))
            .toList();
    return report(response, Validators.retrieveResponse(answer), documents);
  }

  private Map<String, Object> submit(JsonNode order) throws Exception {
    var content = order.path("content").asText().getBytes(StandardCharsets.UTF_8);
    var type = Metadata.loinc(order.path("classCode").asText());
    var entry =
        Metadata.entry(
            "2.999.528.1.9^" + System.nanoTime(),
            patient(order),
            type,
            order.path("formatCode").asText(),
            content);
    var set = new SubmissionSet();
    set.setEntryUuid(Metadata.uuid());
    set.setUniqueId("2.999.528.1.10." + System.nanoTime());
    set.setSourceId("2.999.528.1");
    set.setPatientId(patient(order));
    set.setSubmissionTime(Timestamp.now());
    set.setContentTypeCode(type);
    var documents =
        new ProvideAndRegisterDocumentSetBuilder(true, set)
            .withDocument(new Document(entry, Metadata.attachment(content)));
    var request =
        new ProvideAndRegisterDocumentSetTransformer(EBXML)
            .toEbXML(documents.build())
            .getInternal();
    Validators.submission(request);
    var answer =
        signed(submission, order, patient(order))
            .documentRepositoryProvideAndRegisterDocumentSetB(request);
    Validators.submissionResponse(answer);
    return report(
        new ResponseTransformer(EBXML).fromEbXML(new EbXMLRegistryResponse30(answer)),
        List.of(),
        List.of());
  }

  private static Identifiable patient(JsonNode order) {
    var root = order.path("patientRoot").asText("1.2.276.0.76.3.1.580.147");
    return new Identifiable(order.path("patientId").asText(), new AssigningAuthority(root));
  }

  /**
   * Gives a port the assertions for its next call. An order may name another signer, or have them
   * altered.
   */
  private <Port> Port signed(Port port, JsonNode order, Identifiable patient) throws Exception {
    var signer = new Identity(identity.folder(), order.path("signer").asText(identity.country()));
    var trc = new HashMap<String, String>();
    order.path("trc").properties().forEach(one -> trc.put(one.getKey(), one.getValue().asText()));
    var security =
        Assertions.issue(signer, patient == null ? null : Hl7v2Based.render(patient), trc);
    if (order.path("altered").asBoolean())
      Templates.first(security, "Issuer").setTextContent("urn:altered");
    var headers = new ArrayList<>(List.of(new Header(Assertions.SECURITY, security)));
    var context = ((BindingProvider) port).getRequestContext();
    context.put(Header.HEADER_LIST, headers);
    // SOAP 1.2 sends a Sender fault with HTTP 400, which CXF reads only when told to.
    context.put("org.apache.cxf.transport.process_fault_on_http_400", true);
    return port;
  }

  private static Map<String, Object> describe(DocumentEntry entry) {
    return Map.of(
        "id", entry.getUniqueId(),
        "home", entry.getHomeCommunityId(),
        "repository", entry.getRepositoryUniqueId(),
        "patientId", entry.getPatientId().getId(),
        "formatCode", entry.getFormatCode().getCode(),
        "size", entry.getSize(),
        "hash", entry.getHash());
  }

  private static Map<String, Object> report(
      Response response, List<String> waived, List<?> documents) {
    var errors =
        response.getErrors().stream()
            .map(
                error ->
                    error.getCustomErrorCode() != null
                        ? error.getCustomErrorCode()
                        : error.getErrorCode().getOpcode())
            .toList();
    return Map.of(
        "status", response.getStatus(), "errors", errors, "waived", waived, "documents", documents);
  }
}
