# What each demo patient is prescribed on a first start and after a reset. Test data, model-labelled.
# The lists go to the demo patients in turn. All of these are marked for use in the EU.
patients:
  - - { pzn: 99900016, dosage: 1 Tablette morgens }
    - { pzn: 99900039, dosage: 1 Tablette morgens, substitutionAllowed: false }
    - { pzn: 07097020, dosage: 1 Tablette morgens und abends }
  - - { pzn: 12747135, dosage: 'Bei Schmerzen 1 Tablette, höchstens 6 am Tag' }
    - { pzn: 06977954, dosage: 5-mal täglich dünn auftragen }
  - - { pzn: 99900039, dosage: 1 Tablette morgens }
    - { pzn: 99900022, dosage: 1 Tablette abends, note: Bitte die Einnahme erklären. }
