package peers;

import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBException;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.util.Base64;
import javax.xml.transform.stream.StreamSource;
import org.openehealth.ipf.commons.ihe.xds.core.ebxml.ebxml30.ProvideAndRegisterDocumentSetRequestType;
import org.openehealth.ipf.commons.ihe.xds.core.validate.XDSMetaDataException;

/**
 * Reads ITI-41 bodies, each as one line of base64, and answers each with a line: "accepted", or
 * "refused" and the name that IPF has for the rejection.
 */
public final class SubmissionJudge {
  private SubmissionJudge() {}

  public static void main(String[] args) throws Exception {
    var context = JAXBContext.newInstance(ProvideAndRegisterDocumentSetRequestType.class);
    var input = new BufferedReader(new InputStreamReader(System.in));
    for (var line = input.readLine(); line != null; line = input.readLine()) {
      System.out.println(verdict(context, Base64.getDecoder().decode(line)));
    }
  }

  private static String verdict(JAXBContext context, byte[] body) throws JAXBException {
    var source = new StreamSource(new ByteArrayInputStream(body));
    var request =
        context.createUnmarshaller().unmarshal(source, ProvideAndRegisterDocumentSetRequestType.class);
    try {
      Validators.submission(request.getValue());
      return "accepted";
    } catch (XDSMetaDataException rejection) {
      return "refused " + rejection.getValidationMessage();
    }
  }
}
