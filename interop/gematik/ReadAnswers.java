import com.fasterxml.jackson.databind.ObjectMapper;
import de.gematik.epa.conversion.ResponseUtils;
import de.gematik.ncpeh.api.common.WrappedHttpMessage;
import de.gematik.ncpeh.api.response.SimulatorCommunicationData;
import ihe.iti.xds_b._2007.RetrieveDocumentSetResponseType;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.soap.MessageFactory;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.transform.Source;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamSource;
import oasis.names.tc.ebxml_regrep.xsd.query._3.AdhocQueryResponse;
import oasis.names.tc.ebxml_regrep.xsd.rs._3.RegistryError;
import oasis.names.tc.ebxml_regrep.xsd.rs._3.RegistryResponseType;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.text.PDFTextStripper;
import org.hl7.v3.ClinicalDocument;
import org.hl7.v3.ENXP;
import org.hl7.v3.PN;
import org.hl7.v3.PRPAIN201306UV02;
import org.w3c.dom.Document;

/** Reads saved answers of the trigger interface with gematik's libraries, and prints what they yield as JSON. */
public class ReadAnswers {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Map<Class<?>, JAXBContext> CONTEXTS = new HashMap<>();

  public static void main(String[] files) throws Exception {
    var readings = new TreeMap<String, Object>();
    for (var name : files) {
      var file = new File(name);
      try {
        readings.put(file.getName(), read(JSON.readValue(file, SimulatorCommunicationData.class)));
      } catch (Exception unreadable) {
        readings.put(file.getName(), Map.of("unreadable", unreadable.toString()));
      }
    }
    JSON.writeValue(System.out, readings);
  }

  private static Object read(SimulatorCommunicationData answer) throws Exception {
    payload(answer.requestSend().messageContent());
    var payload = payload(answer.responseReceived().messageContent());
    var source = new DOMSource(payload);
    return switch (payload.getDocumentElement().getLocalName()) {
      case "PRPA_IN201306UV02" -> identification(bind(source, PRPAIN201306UV02.class));
      case "AdhocQueryResponse" -> listing(bind(source, AdhocQueryResponse.class));
      case "RetrieveDocumentSetResponse" -> documents(bind(source, RetrieveDocumentSetResponseType.class));
      default -> verdict(bind(source, RegistryResponseType.class));
    };
  }

  /** SAAJ's default factory, without any HTTP header, is all that the suite has for SOAP. */
  private static Document payload(WrappedHttpMessage message) throws Exception {
    var soap = MessageFactory.newInstance().createMessage(null, new ByteArrayInputStream(message.httpBody()));
    return soap.getSOAPBody().extractContentAsDocument();
  }

  private static Object identification(PRPAIN201306UV02 response) {
    var subjects = response.getControlActProcess().getSubject();
    if (subjects.isEmpty()) {
      var detail = response.getAcknowledgement().get(0).getAcknowledgementDetail().get(0);
      return Map.of("errors", List.of(detail.getCode().getCode()));
    }
    var patient = subjects.get(0).getRegistrationEvent().getSubject1().getPatient();
    var person = patient.getPatientPerson().getValue();
    return person(patient.getId().get(0).getExtension(), person.getName().get(0), person.getBirthTime().getValue());
  }

  private static Object listing(AdhocQueryResponse response) {
    if (response.getRegistryErrorList() != null) return verdict(response);
    return ResponseUtils.toProxyFindResponse(response).registryObjectLists().documentsMetadata().stream()
        .map(entry -> List.of(entry.uniqueId(), entry.repositoryUniqueId(), entry.classCode(), entry.formatCode()))
        .toList();
  }

  private static Object documents(RetrieveDocumentSetResponseType response) throws Exception {
    var contents = new ArrayList<Object>();
    for (var document : response.getDocumentResponse()) {
      if (document.getDocumentUniqueId().endsWith("^PS.PDF")) {
        try (var pdf = Loader.loadPDF(document.getDocument())) {
          contents.add(new PDFTextStripper().getText(pdf));
        }
      } else {
        var cda = bind(new StreamSource(new ByteArrayInputStream(document.getDocument())), ClinicalDocument.class);
        var role = cda.getRecordTarget().get(0).getPatientRole();
        var patient = role.getPatient();
        var id = role.getElementId().get(0).getExtension();
        contents.add(person(id, patient.getName().get(0), patient.getBirthTime().getValue()));
      }
    }
    return contents;
  }

  private static Object verdict(RegistryResponseType response) {
    var list = response.getRegistryErrorList();
    var errors = list == null ? List.of() : list.getRegistryError().stream().map(RegistryError::getErrorCode).toList();
    return Map.of("status", response.getStatus().replaceAll(".*:", ""), "errors", errors);
  }

  /** Of several name parts of one kind, the suite keeps the last. */
  private static Object person(String id, PN name, String born) {
    var facts = new TreeMap<String, Object>(Map.of("id", id, "born", born));
    for (var item : name.getContent()) {
      if (item instanceof JAXBElement<?> element && element.getValue() instanceof ENXP part) {
        facts.put(element.getName().getLocalPart(), part.getContent().get(0));
      }
    }
    return facts;
  }

  private static <T> T bind(Source source, Class<T> type) throws Exception {
    if (!CONTEXTS.containsKey(type)) CONTEXTS.put(type, JAXBContext.newInstance(type));
    return CONTEXTS.get(type).createUnmarshaller().unmarshal(source, type).getValue();
  }
}
