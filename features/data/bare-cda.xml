<?xml version="1.0" encoding="UTF-8"?>
<ClinicalDocument xmlns="urn:hl7-org:v3">
  <templateId root="1.3.6.1.4.1.12559.11.10.1.3.1.1.3"/>
  <title>A Patient Summary without an id, a patient or a body</title>
</ClinicalDocument>
