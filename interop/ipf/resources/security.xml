<!-- Unlike ours, these assertions are indented and take their namespaces from the header. -->
<sec:Security xmlns:sec="http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd"
    xmlns:s="urn:oasis:names:tc:SAML:2.0:assertion" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <s:Assertion ID="${idaId}" IssueInstant="${now}" Version="2.0">
    <s:Issuer NameQualifier="urn:ehdsi:assertions:hcp">urn:idp:${country}:countryB</s:Issuer>
    <s:Subject>
      <s:NameID Format="urn:oasis:names:tc:SAML:1.1:nameid-format:emailAddress">zoe@ipf.example</s:NameID>
      <s:SubjectConfirmation Method="urn:oasis:names:tc:SAML:2.0:cm:sender-vouches"/>
    </s:Subject>
    <s:Conditions NotBefore="${now}" NotOnOrAfter="${end}">
      <s:AudienceRestriction><s:Audience>urn:ehdsi:assertions.audience:x-border</s:Audience></s:AudienceRestriction>
    </s:Conditions>
    <s:AuthnStatement AuthnInstant="${now}">
      <s:AuthnContext>
        <s:AuthnContextClassRef>urn:oasis:names:tc:SAML:2.0:ac:classes:X509</s:AuthnContextClassRef>
      </s:AuthnContext>
    </s:AuthnStatement>
    <s:AttributeStatement>
      <s:Attribute Name="urn:oasis:names:tc:xspa:1.0:subject:subject-id">
        <s:AttributeValue xsi:type="xs:string">Zoë Voorbeeld</s:AttributeValue>
      </s:Attribute>
      <s:Attribute Name="urn:oasis:names:tc:xacml:2.0:subject:role">
        <s:AttributeValue>
          <Role xmlns="urn:hl7-org:v3" code="2262" codeSystem="2.16.840.1.113883.2.9.6.2.7" displayName="Pharmacists"/>
        </s:AttributeValue>
      </s:Attribute>
      <s:Attribute Name="urn:oasis:names:tc:xspa:1.0:subject:purposeofuse">
        <s:AttributeValue>
          <PurposeOfUse xmlns="urn:hl7-org:v3" code="TREATMENT" codeSystem="3bc18518-d305-46c2-a8d6-94bd59856e9e"/>
        </s:AttributeValue>
      </s:Attribute>
      <s:Attribute Name="urn:ehdsi:names:subject:healthcare-facility-type">
        <s:AttributeValue xsi:type="xs:string">Hospital</s:AttributeValue>
      </s:Attribute>
      <s:Attribute Name="urn:oasis:names:tc:xspa:1.0:environment:locality">
        <s:AttributeValue xsi:type="xs:string">Ward A &amp; B</s:AttributeValue>
      </s:Attribute>
      <s:Attribute Name="urn:oasis:names:tc:xspa:1.0:subject:organization-id">
        <s:AttributeValue xsi:type="xs:anyURI">urn:oid:2.999.528.1.2</s:AttributeValue>
      </s:Attribute>
      <s:Attribute Name="urn:oasis:names:tc:xspa:1.0:subject:hl7:permission">
        <s:AttributeValue>urn:oasis:names:tc:xspa:1.0:subject:hl7:permission:PRD-003</s:AttributeValue>
        <s:AttributeValue>urn:oasis:names:tc:xspa:1.0:subject:hl7:permission:PRD-004</s:AttributeValue>
        <s:AttributeValue>urn:oasis:names:tc:xspa:1.0:subject:hl7:permission:PRD-005</s:AttributeValue>
        <s:AttributeValue>urn:oasis:names:tc:xspa:1.0:subject:hl7:permission:PRD-006</s:AttributeValue>
        <s:AttributeValue>urn:oasis:names:tc:xspa:1.0:subject:hl7:permission:PRD-010</s:AttributeValue>
        <s:AttributeValue>urn:oasis:names:tc:xspa:1.0:subject:hl7:permission:PRD-016</s:AttributeValue>
        <s:AttributeValue>urn:oasis:names:tc:xspa:1.0:subject:hl7:permission:PPD-046</s:AttributeValue>
      </s:Attribute>
    </s:AttributeStatement>
  </s:Assertion>
  <s:Assertion ID="${trcId}" IssueInstant="${now}" Version="2.0">
    <s:Issuer NameQualifier="urn:ehdsi:assertions:trc">urn:initgw:${country}:countryB</s:Issuer>
    <s:Subject>
      <s:NameID Format="urn:oasis:names:tc:SAML:1.1:nameid-format:emailAddress">zoe@ipf.example</s:NameID>
      <s:SubjectConfirmation Method="urn:oasis:names:tc:SAML:2.0:cm:sender-vouches"/>
    </s:Subject>
    <s:Conditions NotBefore="${now}" NotOnOrAfter="${end}"/>
    <s:Advice><s:AssertionIDRef>${idaId}</s:AssertionIDRef></s:Advice>
    <s:AuthnStatement AuthnInstant="${now}">
      <s:AuthnContext>
        <s:AuthnContextClassRef>urn:oasis:names:tc:SAML:2.0:ac:classes:PreviousSession</s:AuthnContextClassRef>
      </s:AuthnContext>
    </s:AuthnStatement>
    <s:AttributeStatement>
      <s:Attribute Name="urn:oasis:names:tc:xspa:1.0:subject:subject-id">
        <s:AttributeValue xsi:type="xs:string">${patientId}</s:AttributeValue>
      </s:Attribute>
      ${trcAttributes}
      <s:Attribute Name="urn:oasis:names:tc:xspa:1.0:subject:purposeofuse">
        <s:AttributeValue>
          <PurposeOfUse xmlns="urn:hl7-org:v3" code="TREATMENT" codeSystem="3bc18518-d305-46c2-a8d6-94bd59856e9e"/>
        </s:AttributeValue>
      </s:Attribute>
    </s:AttributeStatement>
  </s:Assertion>
</sec:Security>
