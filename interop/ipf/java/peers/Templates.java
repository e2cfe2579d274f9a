package peers;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.apache.cxf.staxutils.StaxUtils;
import org.w3c.dom.Element;

/** The XML that IPF has no model for: SAML and HL7 v3. */
final class Templates {
  private Templates() {}

  /** A file of the resources, with each `${name}` replaced by XML text. */
  static String fill(String resource, Map<String, String> values) {
    try (var in = Templates.class.getResourceAsStream("/" + resource)) {
      var text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      for (var value : values.entrySet())
        text = text.replace("${" + value.getKey() + "}", value.getValue());
      return text;
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  static Element parse(String xml) {
    try {
      return StaxUtils.read(new StringReader(xml)).getDocumentElement();
    } catch (XMLStreamException error) {
      throw new IllegalArgumentException(error);
    }
  }

  /** The first element of that local name, at any depth. */
  static Element first(Element parent, String name) {
    return (Element) parent.getElementsByTagNameNS("*", name).item(0);
  }
}
