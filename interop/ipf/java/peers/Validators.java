package peers;

import static org.openehealth.ipf.commons.ihe.hl7v3.XCPD.Interactions.ITI_55;
import static org.openehealth.ipf.commons.ihe.xds.XCA.Interactions.ITI_38;
import static org.openehealth.ipf.commons.ihe.xds.XCA.Interactions.ITI_39;
import static org.openehealth.ipf.commons.ihe.xds.XDS.Interactions.ITI_41;
import static org.openehealth.ipf.commons.ihe.xds.core.metadata.Vocabulary.DOC_ENTRY_CLASS_CODE_CLASS_SCHEME;

import java.util.List;
import java.util.stream.Stream;
import org.openehealth.ipf.commons.ihe.xds.core.ebxml.ebxml30.*;
import org.openehealth.ipf.commons.ihe.xds.core.metadata.DocumentEntryType;
import org.openehealth.ipf.commons.ihe.xds.core.stub.ebrs30.query.AdhocQueryRequest;
import org.openehealth.ipf.commons.ihe.xds.core.stub.ebrs30.query.AdhocQueryResponse;
import org.openehealth.ipf.commons.ihe.xds.core.stub.ebrs30.rs.RegistryResponseType;
import org.openehealth.ipf.commons.ihe.xds.core.validate.requests.*;
import org.openehealth.ipf.commons.ihe.xds.core.validate.responses.*;
import org.openehealth.ipf.commons.xml.CombinedXmlValidator;

/**
 * IPF's own validator for each message. Each throws what it finds; some return the names of the
 * rules waived.
 */
final class Validators {
  private Validators() {}

  static void discoveryRequest(String xml) {
    new CombinedXmlValidator().validate(xml, ITI_55.getRequestValidationProfile());
  }

  static void discoveryResponse(String xml) {
    new CombinedXmlValidator().validate(xml, ITI_55.getResponseValidationProfile());
  }

  static void query(AdhocQueryRequest request) {
    AdhocQueryRequestValidator.getInstance()
        .validate(new EbXMLAdhocQueryRequest30(request), ITI_38);
  }

  static List<String> queryResponse(AdhocQueryResponse response) {
    var waived =
        Stream.concat(waiveErrorLocation(response).stream(), waiveQuotes(response).stream())
            .toList();
    QueryResponseValidator.getInstance().validate(new EbXMLQueryResponse30(response), ITI_38);
    return waived;
  }

  static void retrieval(RetrieveDocumentSetRequestType request) {
    NonconstructiveDocumentSetRequestValidator.getInstance()
        .validate(new EbXMLNonconstructiveDocumentSetRequest30<>(request), ITI_39);
  }

  static List<String> retrieveResponse(RetrieveDocumentSetResponseType response) {
    var waived = waiveErrorLocation(response.getRegistryResponse());
    RetrieveDocumentSetResponseValidator.getInstance()
        .validate(new EbXMLRetrieveDocumentSetResponse30(response), ITI_39);
    return waived;
  }

  static void submission(ProvideAndRegisterDocumentSetRequestType request) {
    ProvideAndRegisterDocumentSetRequestValidator.getInstance()
        .validate(new EbXMLProvideAndRegisterDocumentSetRequest30(request), ITI_41);
  }

  static void submissionResponse(RegistryResponseType response) {
    RegistryResponseValidator.getInstance().validate(new EbXMLRegistryResponse30(response), ITI_41);
  }

  /**
   * XCA wants the home community id in an error's location. Only that attribute is replaced before
   * validation.
   */
  private static List<String> waiveErrorLocation(RegistryResponseType response) {
    var departing =
        new EbXMLRegistryResponse30(response)
            .getErrors().stream()
                .filter(
                    error ->
                        error.getLocation() == null || !error.getLocation().startsWith("urn:oid:"))
                .toList();
    departing.forEach(error -> error.setLocation("urn:oid:2.999"));
    return departing.isEmpty() ? List.of() : List.of("error location");
  }

  /**
   * Germany puts a prescription's sourcePatientId in quotes. They are taken off, and what is inside
   * is validated.
   */
  private static List<String> waiveQuotes(AdhocQueryResponse response) {
    var quoted =
        new EbXMLQueryResponse30(response)
            .getExtrinsicObjects(DocumentEntryType.STABLE.getUuid()).stream()
                .filter(
                    entry ->
                        entry
                            .getSingleClassification(DOC_ENTRY_CLASS_CODE_CLASS_SCHEME)
                            .getNodeRepresentation()
                            .equals("57833-6"))
                .flatMap(entry -> entry.getSlots("sourcePatientId").stream())
                .map(slot -> slot.getValueList())
                .filter(values -> values.get(0).matches("'.*'"))
                .toList();
    quoted.forEach(values -> values.set(0, values.get(0).replaceAll("^'|'$", "")));
    return quoted.isEmpty() ? List.of() : List.of("quoted sourcePatientId");
  }
}
