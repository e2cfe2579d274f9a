<PRPA_IN201306UV02 xmlns="urn:hl7-org:v3" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ITSVersion="XML_1.0">
  <id root="2.999.276.3" extension="${now}"/>
  <creationTime value="${now}"/>
  <interactionId root="2.16.840.1.113883.1.6" extension="PRPA_IN201306UV02"/>
  <processingCode code="P"/>
  <processingModeCode code="T"/>
  <acceptAckCode code="NE"/>
  <receiver typeCode="RCV"><device classCode="DEV" determinerCode="INSTANCE"><id root="2.999.2"/></device></receiver>
  <sender typeCode="SND"><device classCode="DEV" determinerCode="INSTANCE"><id root="2.999.1"/></device></sender>
  <acknowledgement>
    <typeCode code="AA"/>
    <targetMessage>${requestId}</targetMessage>
  </acknowledgement>
  <controlActProcess classCode="CACT" moodCode="EVN">
    <code code="PRPA_TE201306UV02" codeSystem="2.16.840.1.113883.1.6"/>
    <subject typeCode="SUBJ">
      <registrationEvent classCode="REG" moodCode="EVN">
        <statusCode code="active"/>
        <subject1 typeCode="SBJ">
          <patient classCode="PAT">
            <id root="1.2.276.0.76.3.1.580.147" extension="${kvnr}"/>
            <statusCode code="active"/>
            <patientPerson classCode="PSN" determinerCode="INSTANCE">
              <name><given>Ïda</given><family>Probe</family></name>
              <birthTime value="19700102"/>
            </patientPerson>
            <subjectOf1>
              <queryMatchObservation classCode="COND" moodCode="EVN">
                <code code="IHE_PDQ"/>
                <value xsi:type="INT" value="100"/>
              </queryMatchObservation>
            </subjectOf1>
          </patient>
        </subject1>
        <custodian typeCode="CST">
          <assignedEntity classCode="ASSIGNED">
            <id root="1.2.276.0.76.4.291"/>
            <code code="NotHealthDataLocator" codeSystem="1.3.6.1.4.1.19376.1.2.27.2"/>
          </assignedEntity>
        </custodian>
      </registrationEvent>
    </subject>
    <queryAck>${queryId}<queryResponseCode code="OK"/></queryAck>
    ${query}
  </controlActProcess>
</PRPA_IN201306UV02>
