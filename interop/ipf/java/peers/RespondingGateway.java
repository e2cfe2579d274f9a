package peers;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import org.apache.cxf.BusFactory;
import org.apache.cxf.binding.soap.SoapFault;
import org.apache.cxf.binding.soap.SoapMessage;
import org.apache.cxf.binding.soap.interceptor.AbstractSoapInterceptor;
import org.apache.cxf.frontend.ServerFactoryBean;
import org.apache.cxf.message.Message;
import org.apache.cxf.phase.Phase;
import org.apache.cxf.transport.Destination;
import org.apache.cxf.transport.servlet.CXFNonSpringServlet;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.openehealth.ipf.commons.ihe.hl7v3.Hl7v3ServiceFactory;
import org.openehealth.ipf.commons.ihe.hl7v3.XCPD;
import org.openehealth.ipf.commons.ihe.ws.JaxWsRequestServiceFactory;
import org.openehealth.ipf.commons.ihe.xds.XCA;
import org.openehealth.ipf.commons.ihe.xds.XDS;
import org.openehealth.ipf.commons.ihe.xds.XdsInteractionId;
import org.w3c.dom.Element;

/**
 * Country A: `RespondingGateway CERTS DOCUMENT`. It prints its URL, which is on loopback, and
 * serves over mutual TLS until its input closes.
 */
public final class RespondingGateway {
  public static void main(String[] args) throws Exception {
    var identity = new Identity(Path.of(args[0]), "DE");
    var port = listen(identity);
    var records = new Records(Files.readAllBytes(Path.of(args[1])));
    var authority = identity.authority();

    var xcpd = XCPD.Interactions.ITI_55.getWsTransactionConfiguration();
    var discovery =
        new Hl7v3ServiceFactory(xcpd, "/XCPD_Service", null, null, null, null)
            .createServerFactory(records);
    publish(discovery, false, authority);
    publish(service(XDS.Interactions.ITI_41, "/XDR_Service", records), true, authority);
    var xca = publish(service(XCA.Interactions.ITI_38, "/XCA_Service", records), true, authority);
    var retrievals =
        publish(service(XCA.Interactions.ITI_39, "/retrieve", records), true, authority)
            .getMessageObserver();

    // IPF has one address for each transaction, while eHDSI sends ITI-38 and ITI-39 to the same.
    var queries = xca.getMessageObserver();
    xca.setMessageObserver(
        message -> {
          // CXF's own client names no action in the type of an MTOM package.
          var type = String.valueOf(message.get(Message.CONTENT_TYPE));
          var retrieves = type.contains("CrossGatewayRetrieve") || type.startsWith("multipart/");
          (retrieves ? retrievals : queries).onMessage(message);
        });

    System.out.println("https://127.0.0.1:" + port + "/services");
    System.in.readAllBytes();
    System.exit(0);
  }

  private static int listen(Identity identity) throws Exception {
    var tls = new SslContextFactory.Server();
    tls.setSslContext(identity.tls());
    tls.setNeedClientAuth(true);
    var server = new Server();
    var connector = new ServerConnector(server, tls);
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    var servlet = new CXFNonSpringServlet();
    servlet.setBus(BusFactory.getDefaultBus());
    var context = new ServletContextHandler();
    context.addServlet(servlet, "/services/*");
    server.setHandler(context);
    server.start();
    return connector.getLocalPort();
  }

  private static ServerFactoryBean service(
      XdsInteractionId transaction, String path, Records records) {
    var configuration = transaction.getWsTransactionConfiguration();
    return new JaxWsRequestServiceFactory<>(configuration, path, null, null, null, null)
        .createServerFactory(records);
  }

  private static Destination publish(
      ServerFactoryBean service, boolean withTrc, X509Certificate authority) {
    service
        .getInInterceptors()
        .add(
            new AbstractSoapInterceptor(Phase.PRE_INVOKE) {
              @Override
              public void handleMessage(SoapMessage message) {
                try {
                  Assertions.verify(
                      (Element) message.getHeader(Assertions.SECURITY).getObject(),
                      withTrc,
                      authority);
                } catch (Exception error) {
                  throw new SoapFault(
                      "Assertions refused: " + error.getMessage(),
                      message.getVersion().getSender());
                }
              }
            });
    var server = service.create();
    server.start();
    return server.getDestination();
  }
}
