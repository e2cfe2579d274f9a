# Every YAML file in this folder overlays the bundled profiles. Its keys are `countries`, `ida`, `trc` and `patients`.
ida:
  idaNurse:
    country: AT
    name: Nora Beispiel
    role: 2221
    permissions: [PRD-003, PRD-005, PRD-006, PRD-010, PRD-016]
    facilityType: Hospital
    organisation: Test Hospital
    locality: Graz
