# The EDQM standard terms that the product catalogue knows. Model-labelled: a model chose the terms and the groups.
# `spor` is the same term in EMA's referentials; a term without one is recognised by its English name.
# Forms of one `group` are taken the same way and release alike, so one may stand in for another.
forms:
  - { code: 10219000, name: Tablet, spor: 100000073664, group: swallowed }
  - { code: 10220000, name: Coated tablet, group: swallowed }
  - { code: 10221000, name: Film-coated tablet, group: swallowed }
  - { code: 10210000, name: 'Capsule, hard', spor: 100000073375, group: swallowed }
  - { code: 10211000, name: 'Capsule, soft', group: swallowed }
  - { code: 10226000, name: Prolonged-release tablet, group: prolonged release }
  - { code: 10215000, name: 'Prolonged-release capsule, hard', group: prolonged release }
  - { code: 10225000, name: Gastro-resistant tablet, group: gastro-resistant }
  - { code: 10212000, name: 'Gastro-resistant capsule, hard', group: gastro-resistant }
  - { code: 10223000, name: Orodispersible tablet, group: melts in the mouth }
  - { code: 10224000, name: Oral lyophilisate, group: melts in the mouth }
  - { code: 10222000, name: Effervescent tablet, group: dissolved first }
  - { code: 10120000, name: Soluble tablet, group: dissolved first }
  - { code: 10105000, name: Oral solution, group: oral liquid }
  - { code: 10106000, name: Oral suspension, group: oral liquid }
  - { code: 10117000, name: Syrup, group: oral liquid }
  - { code: 10502000, name: Cream }
  - { code: 10503000, name: Gel }
  - { code: 10504000, name: Ointment }
  - { code: 10513000, name: Cutaneous solution }
  - { code: 11013000, name: Suppository }
  - { code: 11201000, name: Solution for injection }
  - { code: 11210000, name: Solution for infusion }
  - { code: 50060000, name: Solution for injection/infusion, spor: 100000074038 }
  - { code: 11205000, name: Powder for solution for injection }
  - { code: 11212000, name: Powder for solution for infusion }
  - { code: 50053500, name: Powder for solution for injection/infusion, spor: 100000116186 }
routes:
  - { code: 20053000, name: Oral use, spor: 100000073619 }
  - { code: 20003000, name: Cutaneous use }
  - { code: 20020000, name: Inhalation use }
  - { code: 20035000, name: Intramuscular use, spor: 100000073600 }
  - { code: 20045000, name: Intravenous use, spor: 100000073611 }
  - { code: 20061000, name: Rectal use }
  - { code: 20066000, name: Subcutaneous use }
containers:
  - { code: 30001000, name: Ampoule, spor: 100000073490 }
  - { code: 30004000, name: Bag }
  - { code: 30007000, name: Blister, spor: 100000073496 }
  - { code: 30008000, name: Bottle }
  - { code: 30009000, name: Box, spor: 100000073498 }
  - { code: 30050000, name: Pre-filled pen }
  - { code: 30051000, name: Pre-filled syringe }
  - { code: 30054000, name: Sachet }
  - { code: 30066000, name: Tablet container }
  - { code: 30067000, name: Tube }
  - { code: 30069000, name: Vial, spor: 100000073563 }
