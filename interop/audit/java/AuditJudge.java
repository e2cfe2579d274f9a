import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import jakarta.xml.bind.JAXBContext;
import javax.xml.transform.stream.StreamSource;
import org.openehealth.ipf.commons.audit.DefaultAuditContext;
import org.openehealth.ipf.commons.audit.marshal.dicom.Current;
import org.openehealth.ipf.commons.audit.unmarshal.dicom.DICOMAuditParser;
import org.openehealth.ipf.commons.ihe.core.atna.AuditStrategySupport;
import org.openehealth.ipf.commons.ihe.hl7v3.iti55.Iti55AuditStrategy;
import org.openehealth.ipf.commons.ihe.ws.cxf.audit.WsAuditDataset;
import org.openehealth.ipf.commons.ihe.xds.core.ebxml.ebxml30.ProvideAndRegisterDocumentSetRequestType;
import org.openehealth.ipf.commons.ihe.xds.core.ebxml.ebxml30.RetrieveDocumentSetRequestType;
import org.openehealth.ipf.commons.ihe.xds.core.ebxml.ebxml30.RetrieveDocumentSetResponseType;
import org.openehealth.ipf.commons.ihe.xds.core.stub.ebrs30.query.AdhocQueryRequest;
import org.openehealth.ipf.commons.ihe.xds.core.stub.ebrs30.query.AdhocQueryResponse;
import org.openehealth.ipf.commons.ihe.xds.core.stub.ebrs30.rs.RegistryResponseType;
import org.openehealth.ipf.commons.ihe.xds.iti38.Iti38AuditStrategy;
import org.openehealth.ipf.commons.ihe.xds.iti39.Iti39ClientAuditStrategy;
import org.openehealth.ipf.commons.ihe.xds.iti39.Iti39ServerAuditStrategy;
import org.openehealth.ipf.commons.ihe.xds.iti41.Iti41ClientAuditStrategy;
import org.openehealth.ipf.commons.ihe.xds.iti41.Iti41ServerAuditStrategy;

/**
 * Each argument is a folder. Its files ours-*.xml have to pass IPF's schema and model. If it holds `facts`
 * (transaction, side, endpoint, user), request.xml and response.xml, IPF writes its own audit messages to theirs-*.xml.
 */
public class AuditJudge {
  public static void main(String[] folders) throws Exception {
    for (String name : folders) {
      Path folder = Path.of(name);
      try (var ours = Files.newDirectoryStream(folder, "ours-*.xml")) {
        for (Path file : ours) {
          try {
            new DICOMAuditParser().parse(Files.readString(file), true).validate();
          } catch (RuntimeException refusal) {
            System.out.println(folder.getFileName() + ": " + refusal.getMessage());
          }
        }
      }
      if (Files.exists(folder.resolve("facts"))) audit(folder);
    }
  }

  static void audit(Path folder) throws Exception {
    String[] facts = Files.readString(folder.resolve("facts")).split("\n");
    boolean server = facts[1].equals("A");
    var exchange = new Exchange(folder, facts[2], facts[3]);
    switch (facts[0]) {
      case "ITI-55" -> exchange.audit(new Iti55AuditStrategy(server), String.class, String.class);
      case "ITI-38" -> exchange.audit(new Iti38AuditStrategy(server), AdhocQueryRequest.class, AdhocQueryResponse.class);
      case "ITI-39" -> exchange.audit(
          server ? new Iti39ServerAuditStrategy() : new Iti39ClientAuditStrategy(),
          RetrieveDocumentSetRequestType.class,
          RetrieveDocumentSetResponseType.class);
      default -> exchange.audit(
          server ? new Iti41ServerAuditStrategy() : new Iti41ClientAuditStrategy(),
          ProvideAndRegisterDocumentSetRequestType.class,
          RegistryResponseType.class);
    }
  }

  record Exchange(Path folder, String endpoint, String user) {
    <D extends WsAuditDataset> void audit(AuditStrategySupport<D> strategy, Class<?> request, Class<?> response)
        throws Exception {
      var context = new DefaultAuditContext();
      D dataset = strategy.createAuditDataset();
      // What IPF's CXF interceptors would take from the connection and the headers.
      dataset.setSourceUserId("http://www.w3.org/2005/08/addressing/anonymous");
      dataset.setDestinationUserId(endpoint);
      var professional = new WsAuditDataset.HumanUser();
      professional.setId(user);
      dataset.getHumanUsers().add(professional);
      dataset.setRemoteAddress("127.0.0.1");
      dataset.setRequestPayload(Files.readString(folder.resolve("request.xml")));
      strategy.enrichAuditDatasetFromRequest(dataset, read("request.xml", request), Map.of());
      strategy.enrichAuditDatasetFromResponse(dataset, read("response.xml", response), context);
      int count = 0;
      for (var message : strategy.makeAuditMessage(context, dataset)) {
        Files.writeString(folder.resolve("theirs-" + count++ + ".xml"), Current.toString(message, false));
      }
    }

    Object read(String file, Class<?> type) throws Exception {
      String xml = Files.readString(folder.resolve(file));
      if (type == String.class) return xml;
      var source = new StreamSource(new StringReader(xml));
      return JAXBContext.newInstance(type).createUnmarshaller().unmarshal(source, type).getValue();
    }
  }
}
