<?xml version="1.0" encoding="UTF-8"?>
<!-- A comment, 'single quotes' and odd   spacing show that nothing rewrites this file. -->
<ClinicalDocument   xmlns='urn:hl7-org:v3'>
  <id root='2.999.7.1' extension='receita-1'/>
  <code code='57833-6' codeSystem='2.16.840.1.113883.6.1'/>
  <title>Uma receita sem doente nem corpo</title>
</ClinicalDocument>
